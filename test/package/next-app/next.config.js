export default {
  // The parent folder has a lock file too, so Next.js would take that folder for the project.
  turbopack: { root: import.meta.dirname },
};
