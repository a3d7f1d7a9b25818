export { restoreConjugates } from "@rootsmith/core-linalg";
