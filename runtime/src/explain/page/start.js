
// The page as it opens: the problems, the first levels of the tree, and the error in view.

const OPEN_CHILDREN = 40, OPEN_ROWS = 400;
const error = problems.find(({ label }) => label === "error");

// A problem is listed at the top, and again under the field at its offset.
for (const { label, message, offset } of problems) {
  const text = `${label}: ${message}`;
  (ownerOf(file, Math.min(offset, file.size - 1)).problems ??= []).push(text);
  add(byId("problems"), "span", "", `${text}\n`);
}
drawField(root, treePane);
for (const queue = [root]; queue.length && itemCount < OPEN_ROWS; ) {
  const node = queue.shift();
  if (!node.children || node.group || (node !== root && node.children.length > OPEN_CHILDREN)) continue;
  setOpen(node, true);
  queue.push(...node.children);
}
onresize = resize;
resize();
if (error) scrollToByte(Math.min(file.size - 1, error.offset + (visibleRows() >> 1) * COLUMNS), file);
selectByte(error?.offset ?? 0, file);
