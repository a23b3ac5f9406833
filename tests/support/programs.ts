import { tmpdir } from "node:os";

/**
 * Finds the first of the programs that succeeds with the arguments `probe`, or installs the
 * package where apt can. No test is ever skipped.
 */
export function obtainProgram(
  names: string[],
  aptPackage: string,
  advice: string,
  probe: string[] = ["--version"],
): string {
  const installed = () => names.find((name) => succeeds([name, ...probe]));
  const program = installed() ?? whileAlone(() => installed() ?? (apt(aptPackage), installed()));
  if (program !== undefined) return program;
  throw new Error(`the tests need ${aptPackage}; install it with ${advice}`);
}

/** Test files run side by side, and apt refuses to run twice at once. */
function whileAlone<T>(work: () => T): T {
  using lock = Deno.openSync(`${tmpdir()}/manyflow-apt-${Deno.uid()}.lock`, {
    create: true,
    write: true,
  });
  lock.lockSync(true);
  return work();
}

function apt(aptPackage: string): void {
  const get = [...Deno.uid() === 0 ? [] : ["sudo", "-n"], "apt-get", "-qq"];
  const install = [...get, "install", "-y", "--no-install-recommends", aptPackage];
  if (succeeds([...get, "update"])) succeeds(install);
}

function succeeds([file, ...args]: string[]): boolean {
  try {
    const env = { DEBIAN_FRONTEND: "noninteractive" };
    return new Deno.Command(file, { args, env }).outputSync().success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}
