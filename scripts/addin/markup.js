const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For text and double-quoted attributes, in HTML or XML. */
function escaped(text) {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

module.exports = { escaped };
