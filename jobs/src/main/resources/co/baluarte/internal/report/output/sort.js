// Sorts a table by the head that is clicked: figures largest first, names from A. Blanks go last.
const names = new Intl.Collator(document.documentElement.lang, { numeric: true });

function sortBy(event) {
  const head = event.target.closest("th");
  if (!head) return;
  const body = head.closest("table").tBodies[0];
  const cell = (row) => row.cells[head.cellIndex];
  const rows = [...body.rows];
  const numeric = rows.some((row) => cell(row).dataset.value);
  const descending = head.ariaSort ? head.ariaSort === "ascending" : numeric;
  const sign = descending ? -1 : 1;
  rows.sort((first, second) => {
    if (!numeric) return sign * names.compare(cell(first).textContent, cell(second).textContent);
    const [a, b] = [cell(first).dataset.value, cell(second).dataset.value];
    return a && b ? sign * (a - b) : !a - !b;
  });
  for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", descending ? "descending" : "ascending");
  body.append(...rows);
}

document.addEventListener("click", sortBy);
document.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(event));
