/** Why the system refused a file, in its own words but without the call and the error number. */
export function fileFault(error: unknown): string {
  if (error instanceof Deno.errors.NotFound) return "there is no such file or folder";
  if (error instanceof Deno.errors.IsADirectory) return "it is a folder";
  const words = String((error as Error).message).replace(/ \(os error \d+\).*/s, "");
  return words.charAt(0).toLowerCase() + words.slice(1);
}
