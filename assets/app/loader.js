// The inline script of both components. It hands each call to the module that `data.module` names.

export default function (component) {
  // Streamlit rewrites the address as pages change. The address that was first loaded still has any path prefix right.
  const locate = (path) => new URL(path, performance.getEntriesByType("navigation")[0].name).href;
  const loading = import(locate(component.data.module));
  loading.then((module) => module.update(component, locate));
  return () => loading.then((module) => module.remove(component.parentElement));
}
