
// What is lit follows the pointer; what is selected follows clicks and keys.

const hexPane = byId("hex"), hexWindow = byId("window"), treePane = byId("tree");
let space = file, lit = null, litRow = null, selected = root, cursor = 0;

function light(node) {
  lit = node;
  let shown = node;
  for (let above = node.parent; above; above = above.parent) if (!above.open) shown = above;
  litRow?.classList.remove("lit");
  litRow = shown.row;
  litRow.classList.add("lit");
  byId("status").textContent = `${foldedPathOf(node)} (${rangeOf(node)})${valueOf(node)}`;
  byId("description").textContent = descriptionOf(node);
  for (const cell of hexWindow.querySelectorAll("[data-offset]")) {
    const offset = Number(cell.dataset.offset);
    cell.classList.toggle("lit", isLit(offset));
    cell.classList.toggle("cursor", isCursor(offset));
  }
}

const isCursor = (offset) => offset === cursor && selected.space === space;

function isLit(offset) {
  if (lit?.space !== space) return false;
  const within = offset >= lit.offset && offset < lit.offset + lit.size;
  return within || (space.owners[offset] >= lit.firstLeaf && space.owners[offset] < lit.endLeaf);
}

function select(node) {
  const reveal = (above) => above && (reveal(above.parent), setOpen(above, true));
  reveal(node.parent);
  selected.row.classList.remove("cursor");
  selected.item.removeAttribute("aria-selected");
  selected = node;
  node.row.classList.add("cursor");
  node.item.setAttribute("aria-selected", "true");
  (node.problems ? node.item : node.row).scrollIntoView({ block: "nearest" });
  treePane.setAttribute("aria-activedescendant", node.item.id);
  light(node);
}

function selectField(node) {
  selectByte(node.offset, node.space, node);
}

function selectByte(offset, within, node) {
  cursor = clamp(offset, 0, within.size - 1);
  scrollToByte(cursor, within);
  select(node ?? ownerOf(within, cursor));
}
