/** Names, by what holds them: a module's exports, a class's members, a command's flags. */
export type Listing = Readonly<Record<string, readonly string[]>>;

/** A line for each released name that is no longer there. New names are welcome. */
export function lostNames(released: Listing, current: Listing): string[] {
  return Object.entries(released).flatMap(([holder, names]) =>
    names.filter((name) => !current[holder]?.includes(name)).map((name) => `${holder} has lost ${name}`),
  );
}
