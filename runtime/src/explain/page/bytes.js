
// The bytes. Browsers cap an element's height, so the scroll bar of a large file is scaled.

const MAX_SCROLL = 8e6;
let topRow = 0, scrollPerRow = ROW_HEIGHT;
const visibleRows = () => Math.max(1, Math.floor(hexPane.clientHeight / ROW_HEIGHT));

function drawBytes() {
  hexWindow.replaceChildren();
  for (let row = topRow; row < Math.min(space.rowCount, topRow + visibleRows()); row++) {
    const line = add(hexWindow, "div", "");
    add(line, "span", "address", hex(row * COLUMNS, 8));
    for (const kind of ["byte", "letter"]) {
      for (let offset = row * COLUMNS; offset < (row + 1) * COLUMNS; offset++) drawCell(line, kind, offset);
    }
  }
}

function drawCell(line, kind, offset) {
  const cell = add(line, "span", kind);
  if (offset >= space.size) return;
  const pair = space.digits.slice(2 * offset, 2 * offset + 2), byte = parseInt(pair, 16);
  cell.textContent = kind === "byte" ? pair : byte >= 32 && byte < 127 ? String.fromCharCode(byte) : ".";
  cell.dataset.offset = offset;
  cell.classList.add(ownerOf(space, offset).name === "(gap)" ? "gap" : `tint${space.owners[offset] & 3}`);
  cell.classList.toggle("lit", isLit(offset));
  cell.classList.toggle("cursor", isCursor(offset));
  cell.classList.toggle("fault", space === file && offset === error?.offset);
}

function showSpace(wanted) {
  space = wanted;
  topRow = hexPane.scrollTop = 0;
  byId("space").textContent = space === file ? "" : `Unpacked from ${foldedPathOf(space.top.parent)}`;
  resize();
}

function scrollToByte(offset, within) {
  if (within !== space) showSpace(within);
  const row = Math.floor(Math.max(0, offset) / COLUMNS), wanted = clamp(topRow, row - visibleRows() + 1, row);
  if (wanted === topRow) return;
  topRow = wanted;
  hexPane.scrollTop = topRow * scrollPerRow;
  drawBytes();
}

function resize() {
  scrollPerRow = Math.min(ROW_HEIGHT, MAX_SCROLL / space.rowCount);
  const travel = Math.max(0, space.rowCount - visibleRows()) * scrollPerRow;
  byId("extent").style.height = `${travel + hexPane.clientHeight}px`;
  drawBytes();
}

hexPane.onscroll = () => {
  if (Math.abs(hexPane.scrollTop - topRow * scrollPerRow) < Math.max(1, scrollPerRow / 2)) return;
  topRow = Math.round(hexPane.scrollTop / scrollPerRow);
  drawBytes();
};
hexPane.onmousemove = ({ target }) => {
  if (!target.dataset.offset) return;
  light(ownerOf(space, Number(target.dataset.offset)));
  litRow.scrollIntoView({ block: "nearest" });
};
hexPane.onclick = ({ target }) => target.dataset.offset && selectByte(Number(target.dataset.offset), space);
hexPane.onkeydown = (event) => {
  const page = visibleRows() * COLUMNS;
  const step = {
    ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS,
    PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity,
  }[event.key];
  if (!step || event.altKey) return;
  event.preventDefault();
  selectByte(cursor + step, selected.space);
};
