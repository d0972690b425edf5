"use strict";
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

function sortBy(table, head) {
  const direction = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].sort((one, other) => {
    const a = one.cells[head.cellIndex];
    const b = other.cells[head.cellIndex];
    if (!head.classList.contains("n")) {
      return direction * collator.compare(a.textContent, b.textContent);
    }
    // A missing number goes last in either direction.
    return !a.dataset.key - !b.dataset.key || direction * (a.dataset.key - b.dataset.key) || 0;
  });
  table.tBodies[0].append(...rows);
}

function addFilter(listing, table) {
  const bar = Object.assign(document.createElement("div"), { className: "filter" });
  const input = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter rows", ariaLabel: "Filter rows" });
  const count = document.createElement("output");
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    // The count is printed too, so that a filtered table cannot pass for the whole.
    count.value = words.length ? `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows match "${input.value}"` : "";
  });
  bar.append(input, count);
  listing.querySelector(".scroll").before(bar);
}

for (const listing of document.querySelectorAll(".listing")) {
  const table = listing.querySelector("table");
  for (const head of table.querySelectorAll("th")) {
    head.tabIndex = 0;
    head.addEventListener("click", () => sortBy(table, head));
    head.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(table, head));
  }
  if (listing.classList.contains("long")) {
    addFilter(listing, table);
  }
}
