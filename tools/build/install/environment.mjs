/**
 * The environment for a package manager that is started from within npm or npx. Of the outer run's settings, it
 * keeps only those that say where packages come from, since the others would redirect the inner run.
 */
export const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_/i.test(name) || /registry|proxy|cafile|userconfig|cache$|auth/i.test(name),
  ),
);
