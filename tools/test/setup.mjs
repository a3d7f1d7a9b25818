import fc from "fast-check";

// Property tests draw the same inputs on every run, unless FUZZ_SEED asks for others.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1) });
