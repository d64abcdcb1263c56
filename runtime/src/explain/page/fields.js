
// The fields.

// Indentation stops growing here, so that a deep field stays in view.
const MAX_INDENT = 16;
let itemCount = 0;

function drawField(node, container) {
  node.item = add(container, "div", "");
  node.item.id = `field${itemCount++}`;
  node.item.setAttribute("role", "treeitem");
  if (node.children?.length) node.item.setAttribute("aria-expanded", "false");
  node.row = add(node.item, "div", node.name === "(gap)" ? "row gap" : "row");
  const indent = (node.row.style.paddingLeft = `${2 * Math.min(node.depth, MAX_INDENT) + 1}ch`);
  add(node.row, "span", "name", node.name);
  add(node.row, "span", "value", valueOf(node));
  if (node.pointer) {
    add(node.row, "span", "pointer", `\u2192 0x${node.pointer}`).onclick = (event) => {
      event.stopPropagation();
      follow(node);
    };
  }
  add(node.row, "span", "range", `  ${rangeOf(node)}`);
  add(node.row, "span", "description", descriptionOf(node));
  for (const problem of node.problems ?? []) add(node.item, "div", "problem", problem).style.paddingLeft = indent;
  node.row.onmousemove = () => {
    scrollToByte(Math.min(node.offset, node.space.size - 1), node.space);
    light(node);
  };
  node.row.onclick = () => {
    setOpen(node, !node.open);
    selectField(node);
  };
}

function setOpen(node, open) {
  if (!node.children?.length) return;
  node.open = open;
  node.item.setAttribute("aria-expanded", open);
  if (node.children[0].item) return;
  const group = add(node.item, "div", "");
  group.setAttribute("role", "group");
  for (const child of node.children) drawField(child, group);
}

const lastShown = (node) => (node.open ? lastShown(node.children.at(-1)) : node);
const after = (node) => node.parent && (node.parent.children[node.index + 1] ?? after(node.parent));
function repeat(step, node) {
  for (let rows = treePane.clientHeight / ROW_HEIGHT; rows > 1; rows--) node = step(node) ?? node;
  return node;
}
const TREE_KEYS = {
  ArrowDown: (node) => (node.open ? node.children[0] : after(node)),
  ArrowUp: (node) => (node.index ? lastShown(node.parent.children[node.index - 1]) : node.parent),
  ArrowRight: (node) => (node.open ? node.children[0] : setOpen(node, true)),
  ArrowLeft: (node) => (node.open ? setOpen(node, false) : node.parent),
  Enter: (node) => setOpen(node, !node.open),
  PageDown: (node) => repeat(TREE_KEYS.ArrowDown, node),
  PageUp: (node) => repeat(TREE_KEYS.ArrowUp, node),
  Home: () => root,
  End: () => lastShown(root),
};
treePane.onkeydown = (event) => {
  if (!Object.hasOwn(TREE_KEYS, event.key) || event.altKey) return;
  event.preventDefault();
  selectField(TREE_KEYS[event.key](selected) ?? selected);
};
