
// Going to an offset, finding a name, following an offset, and coming back.

const trail = [];
const tell = (text) => (byId("notice").textContent = text);

function jump(offset, within, node, from = selected) {
  if (offset >= within.size && !node) {
    return tell(`The ${within === file ? "file" : "content"} ends at 0x${hex(within.size, 1)}`);
  }
  tell("");
  trail.push(from);
  selectByte(offset, within, node);
}

function goTo(text) {
  if (!/^(0x)?[\da-f]+$/i.test(text)) return tell("An offset is 0x1F or 31");
  // The addresses beside the bytes are hexadecimal, and begin with 0.
  jump(parseInt(text, /^[1-9]\d*$/.test(text) ? 10 : 16), space);
}

// Targets can share bytes, so one beside the offset comes before the owner of its first byte.
function targetOf(source, offset) {
  const startsThere = (node) => node.space === source.space && node.offset === offset;
  const beside = source.parent?.children.slice(source.index + 1).filter(startsThere) ?? [];
  if (beside.length) return beside.find((node) => node.size) ?? beside[0];
  const isAroundSource = (node) => node.firstLeaf <= source.firstLeaf && source.firstLeaf < node.endLeaf;
  let target;
  for (let node = ownerOf(source.space, offset); startsThere(node) && !isAroundSource(node); node = node.parent) {
    if (!node.group) target = node;
  }
  return target;
}

function follow(source) {
  if (!source.pointer) return tell("This field is no offset");
  const offset = parseInt(source.pointer, 16);
  jump(offset, source.space, targetOf(source, offset), source);
}

// A word matches any part of a name. With a dot or an index, it matches the end of a path.
function matcher(text) {
  const wanted = text.toLowerCase(), last = wanted.match(/(\[[^.[]*|[^.[]*)$/)[0];
  if (last === wanted) return (node) => node.name.toLowerCase().includes(wanted);
  return (node) => node.name.toLowerCase() === last && joined(stepsTo(node)).toLowerCase().endsWith(wanted);
}

function find(text, backwards) {
  const isMatch = matcher(text), found = fields.filter(isMatch);
  if (!found.length) return tell("No field has that name");
  const here = fields.indexOf(selected), before = fields.slice(0, Math.max(0, here)).filter(isMatch).length;
  const place = (found.length + (backwards ? before - 1 : before + (found[before] === selected))) % found.length;
  jump(found[place].offset, found[place].space, found[place]);
  tell(`${place + 1} of ${found.length}`);
}

for (const [id, run] of [["offset", goTo], ["search", find]]) {
  byId(id).onkeydown = (event) => {
    const text = event.target.value.trim();
    if (event.key === "Enter" && text) run(text, event.shiftKey);
    if (event.key === "Escape") treePane.focus();
    event.stopPropagation();
  };
}

const PAGE_KEYS = {
  g: () => (byId("offset").focus(), byId("offset").select()),
  "/": () => (byId("search").focus(), byId("search").select()),
  f: () => follow(selected),
  b: () => trail.length && (tell(""), selectField(trail.pop())),
};
document.onkeydown = (event) => {
  if (!Object.hasOwn(PAGE_KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  PAGE_KEYS[event.key]();
};
