// The inline script of every component. It hands each call to the module that `data.module` names.

// One promise a module. Separate imports of one that is still loading may resolve in any order, with old data last.
const imports = {};

function offerRetry(parent, retry) {
  if (parent.querySelector(".wlcp-failure")) return;
  const words = "The code that draws the figures did not load. Check the connection to the server. ";
  const note = Object.assign(document.createElement("p"), { className: "wlcp-message error wlcp-failure", role: "alert" });
  const onclick = () => (note.remove(), retry());
  note.append(words, Object.assign(document.createElement("button"), { textContent: "Try again", onclick }));
  parent.append(note);
}

export default function (component) {
  // Streamlit rewrites the address as pages change. The address that was first loaded still has any path prefix right.
  const locate = (path) => new URL(path, performance.getEntriesByType("navigation")[0].name).href;
  const { module } = component.data;
  const { parentElement } = component;
  const importing = (imports[module] ??= import(locate(module)));
  importing.then(
    (loaded) => loaded.update(component),
    // A browser remembers a module that failed, so only a reload fetches it again.
    () => offerRetry(parentElement, () => location.reload()),
  );
  // Streamlit also calls this when new data arrives, so a module looks at whether its element has really gone.
  return () => importing.then((loaded) => setTimeout(loaded.remove, 0, parentElement), () => {});
}
