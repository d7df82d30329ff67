// The inline script of both components. It hands each call to the module that `data.module` names.

const loads = (window.wlcpScripts ??= {});

const load = (src) =>
  (loads[src] ??= new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }));

export default function (component) {
  // Streamlit rewrites the address as pages change. The address that was first loaded still has any path prefix right.
  const locate = (path) => new URL(path, performance.getEntriesByType("navigation")[0].name).href;
  const { module, scripts } = component.data;
  const loading = Promise.all([import(locate(module)), ...scripts.map((path) => load(locate(path)))]);
  loading.then(([loaded]) => loaded.update(component));
  return () => loading.then(([loaded]) => loaded.remove(component.parentElement));
}
