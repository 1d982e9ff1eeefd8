const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);
const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .trim();

/** The lists of a page to print by their titles, as a reader sees them. */
export function listsIn(page: string) {
  const lists = found(page, /<section[^>]*>(.*?)<\/section>/gs).map((section) => {
    const [title, about] = found(section, /<(?:h2|p)>(.*?)<\/(?:h2|p)>/g).map(textOf);
    const headings = found(section, /<th scope="col">(.*?)<\/th>/g).map(textOf);
    const rows = found(section, /<tr>(<th scope="row">.*?)<\/tr>/g).map((row) =>
      found(row, /<t[hd][^>]*>(.*?)<\/t[hd]>/g).map(textOf),
    );
    return [title, { about, headings, rows }];
  });
  return Object.fromEntries(lists);
}
