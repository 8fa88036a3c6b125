/** The page of a collection's file, with these nodes chosen. */
export function fileAddress(collection: number, file: number, xpaths: string[] = []): string {
  const query = new URLSearchParams(xpaths.map((xpath) => ["node", xpath])).toString();
  return `/collections/${collection}/files/${file}${query && `?${query}`}`;
}
