"use strict";
// Only the visible bytes and the opened fields become elements, so the size of the file hardly matters.
// Text from the file reaches the page through textContent alone.

const COLUMNS = 16, ROW_HEIGHT = 20, GROUP = 100, PATH_HEAD = 3, PATH_TAIL = 5;
const byId = (id) => document.getElementById(id);
const { root, problems, descriptions } = JSON.parse(byId("fields").textContent);
const hex = (number, width) => number.toString(16).toUpperCase().padStart(width, "0");
const clamp = (number, low, high) => Math.max(low, Math.min(high, number));

function add(parent, tag, className, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// The model: parent links, long lists folded into groups, and the leaf that owns each byte.

const leaves = [], fields = [];

// A space is bytes that offsets count in: the file, or some unpacked content.
function newSpace(digits, top) {
  const size = digits.length / 2;
  return { digits, size, top, rowCount: Math.ceil(size / COLUMNS), owners: new Int32Array(size).fill(-1) };
}

function grouped(nodes) {
  if (nodes.length <= GROUP) return nodes;
  const groups = [];
  for (let start = 0; start < nodes.length; start += GROUP) {
    const children = nodes.slice(start, start + GROUP), from = children[0], to = children.at(-1);
    const first = from.first ?? from.name, last = to.last ?? to.name;
    const offset = Math.min(...children.map((child) => child.offset));
    const end = Math.max(...children.map((child) => child.offset + child.size));
    groups.push({ name: `${first} to ${last}`, first, last, offset, size: end - offset, children, group: true });
  }
  return grouped(groups);
}

function link(node, parent, index, space) {
  Object.assign(node, { parent, index, space, depth: parent ? parent.depth + 1 : 0, firstLeaf: leaves.length });
  if (!node.group) fields.push(node);
  if (node.children) {
    node.children = grouped(node.children);
    node.children.forEach((child, position) => link(child, node, position, space));
  } else {
    space.owners.fill(leaves.push(node) - 1, node.offset, node.offset + node.size);
  }
  if (node.unpacked) {
    const position = (node.children ??= []).push(node.unpacked) - 1;
    link(node.unpacked, node, position, newSpace(node.digits, node.unpacked));
  }
  node.endLeaf = leaves.length;
}

function stepsTo(node) {
  const steps = [];
  for (; node; node = node.parent) if (!node.group && node.name) steps.push(node.name);
  return steps.reverse();
}

const joined = (steps) => steps.map((step, place) => (place && !step.startsWith("[") ? "." : "") + step).join("");

function foldedPathOf(node) {
  const steps = stepsTo(node), hidden = steps.length - PATH_HEAD - PATH_TAIL;
  if (hidden < 3) return joined(steps);
  return `${joined(steps.slice(0, PATH_HEAD))} \u2026 ${hidden} more \u2026 ${joined(steps.slice(-PATH_TAIL))}`;
}

const valueOf = (node) => (node.value === undefined ? "" : ` = ${node.value}`);
const descriptionOf = (node) => descriptions[node.description]?.text ?? "";
const rangeOf = (node) => `0x${hex(node.offset, 1)}, ${node.size} byte${node.size === 1 ? "" : "s"}`;
const ownerOf = (space, offset) => leaves[space.owners[offset]] ?? space.top;

const file = newSpace(byId("bytes").textContent, root);
link(root, null, 0, file);
