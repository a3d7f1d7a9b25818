// The lines of a changelog: each changeset's own words, without commit hashes.
export default {
  getReleaseLine: ({ summary }) => `- ${summary.trim().replaceAll(/\n(?=.)/g, "\n  ")}`,
  getDependencyReleaseLine: (_changesets, updated) =>
    updated.length > 0
      ? `- Depends on ${updated.map(({ name, newVersion }) => `${name}@${newVersion}`).join(", ")}.`
      : "",
};
