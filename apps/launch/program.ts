// The entry of dist/program.js. Each is given a function to call once it has drawn a page, which stores the bytecode.

export async function commandLine(onDrawn: () => void): Promise<void> {
  await (await import('../cli/main.js')).runCommandLine(onDrawn);
}

export async function jobProcess(onDrawn: () => void): Promise<void> {
  (await import('../jobs/job-process.js')).serveJobs(onDrawn);
}
