import { cpSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitepress";

const docs = fileURLToPath(new URL("..", import.meta.url));
const titleOf = (page) => /^# (.*)/m.exec(readFileSync(join(docs, page), "utf8"))[1];

/** The README's sections of links are the one table of contents. A link to a part of a page keeps its own text. */
function sectionOf(heading) {
  const [, section] = readFileSync(join(docs, "../README.md"), "utf8").split(`\n## ${heading}\n`);
  const links = section.split("\n## ")[0].matchAll(/\[([^\]]+)\]\(docs\/([\w/-]+\.md)(#[\w-]+)?\)/g);
  return {
    text: heading,
    items: [...links].map(([, text, page, anchor = ""]) => ({
      text: anchor ? text : titleOf(page),
      link: `/${page}${anchor}`,
    })),
  };
}

const reference = readdirSync(join(docs, "api"), { recursive: true })
  .filter((page) => page.endsWith(".md") && page !== "index.md")
  .map((page) => ({ text: page.slice(0, -3), link: `/api/${page}` }));

export default defineConfig({
  title: "rootsmith",
  description: "Every root of a polynomial, with its multiplicity and a proved error bound",
  markdown: {
    // The pages are plain Markdown, in which braces are mathematics.
    attrs: { disable: true },
    config(markdown) {
      // The site has a copy of examples/, one folder nearer than in the repository.
      const normalize = markdown.normalizeLink;
      markdown.normalizeLink = (link) => normalize(link.replace(/^\.\.\/examples\//, "examples/"));
    },
  },
  buildEnd: ({ outDir }) => cpSync(join(docs, "../examples"), join(outDir, "examples"), { recursive: true }),
  vite: { build: { chunkSizeWarningLimit: 5000 } },
  themeConfig: {
    outline: [2, 3],
    search: { provider: "local" },
    nav: [
      { text: "Guides", link: "/guides/filter-poles" },
      { text: "Reference", link: "/roots" },
      { text: "Proofs", link: "/certificates" },
      { text: "API", link: "/api/" },
    ],
    sidebar: {
      "/api/": [{ text: "Packages", items: reference }],
      "/": ["Guides", "Reference", "Proofs"].map(sectionOf),
    },
  },
});
