// The API reference: a module for each entry of each package. `npm run docs:api` writes it to docs/api/.
export default {
  name: "Epochal",
  entryPoints: ["packages/*"],
  entryPointStrategy: "packages",
  packageOptions: {
    skipErrorChecking: true,
    excludeInternal: true,
    excludeProtected: true,
    disableSources: true,
    readme: "none",
    validation: { notExported: false, notDocumented: true },
    requiredToBeDocumented: ["Class", "Function", "Variable"],
  },
  out: "docs/api",
  readme: "none",
  treatWarningsAsErrors: true,
};
