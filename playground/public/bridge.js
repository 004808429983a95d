// Runs in the add-in's frame before office.js, which looks for Excel at `window.external`.
window.external = window.parent.excelHost?.();
