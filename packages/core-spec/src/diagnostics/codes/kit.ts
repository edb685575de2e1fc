import type { NoFacts } from "./no-facts.js";

/** The codes of the errors and notices that only the kit raises. */
export interface KitCodes {
  /**
   * A number in a table can be read in two ways, as 1,234 can: its comma or point may mark decimals or
   * thousands.
   *
   * State the decimal mark, or write the number with a decimal point and no thousands separator.
   */
  "ambiguous-number": { readonly text: string };
  /**
   * The test kit found that a format plugin breaks the contract of plugins.
   *
   * Mend each finding that the message lists.
   */
  "broken-plugin": { readonly findings: readonly { readonly rule: string; readonly message: string }[] };
  /**
   * Several channels had the same name, so each got a number after it.
   *
   * Use the numbered names, or rename the channels.
   */
  "channels-renamed": { readonly channels: readonly string[] };
  /**
   * A column of a table got another name, because its own was already in use.
   *
   * Use the new name, or rename the column in your table.
   */
  "column-renamed": NoFacts;
  /**
   * A table or a sidecar of a BIDS dataset cannot be used, and the data were read without it.
   *
   * If you need what it holds, mend the cause that the message gives.
   */
  "companion-skipped": { readonly cause?: string };
  /**
   * A number such as 1.002 may have decimals, or a point between its thousands. The message says how it was read.
   *
   * If that is wrong, state the decimal mark.
   */
  "decimal-assumed": { readonly mark: string };
  /**
   * A file could not be written, because the disk or your quota is full, or the file is too large for the disk's
   * system.
   *
   * Make room, or write to another disk.
   */
  "disk-full": NoFacts;
  /**
   * A file changed on its disk or server after it was opened, while its samples were still to be read.
   *
   * Read the file again.
   */
  "file-changed": NoFacts;
  /**
   * A table has its header again further down, as when files were joined. Those rows were left out.
   *
   * Check that the times of the joined parts count from the same start.
   */
  "header-repeated": NoFacts;
  /**
   * Some cells of the metadata do not fit a table. Lists and dictionaries became text, and very large whole
   * numbers were rounded.
   *
   * Check the columns that the message names before you use them.
   */
  "metadata-changed": NoFacts;
  /**
   * The system does not let you read or write this file.
   *
   * Change the permissions of the file or its folder, or choose another place.
   */
  "permission-denied": NoFacts;
  /**
   * A cell in quotation marks runs over several lines, and each of them looks like a row of the table. They were
   * read as one cell.
   *
   * If they are rows, take the quotation marks out, or have them read as text.
   */
  "quotes-assumed": NoFacts;
  /**
   * A row of a table has more cells than the table has columns.
   *
   * Put double quotes around a cell that holds the separator, or take the extra cells out.
   */
  "ragged-row": NoFacts;
  /**
   * Some rows of a table have fewer cells than the table has columns. The missing cells were taken as empty.
   *
   * Check that those rows are whole.
   */
  "short-rows": NoFacts;
  /**
   * A cell of a table starts with a quotation mark that is never closed.
   *
   * Close the quotation mark, or take it out.
   */
  "unclosed-quote": NoFacts;
  /**
   * A date in a JSON file has no time zone, and was read as UTC.
   *
   * If it is a local time, add its zone, such as +02:00.
   */
  "zone-assumed": NoFacts;
}
