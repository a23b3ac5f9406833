/** Finds one of the programs, or installs the package where apt can. No test is ever skipped. */
export function obtainProgram(names: string[], aptPackage: string, advice: string): string {
  const installed = () => names.find((name) => succeeds([name, "--version"]));
  let program = installed();
  if (program === undefined) {
    const apt = [...Deno.uid() === 0 ? [] : ["sudo", "-n"], "apt-get", "-qq"];
    const install = [...apt, "install", "-y", "--no-install-recommends", aptPackage];
    if (succeeds([...apt, "update"])) succeeds(install);
    program = installed();
  }
  if (program !== undefined) return program;
  throw new Error(`the tests need ${aptPackage}; install it with ${advice}`);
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
