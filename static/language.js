// Carries what is typed across a change of language. Passwords and files are left behind.
{
  const boxes = () =>
    [...document.querySelectorAll("main :is(input, select, textarea)[name]")].filter(
      (box) => !["hidden", "password", "file", "submit"].includes(box.type),
    );
  const isTick = (box) => ["checkbox", "radio"].includes(box.type);
  const key = (box) => [box.form?.getAttribute("action"), box.id, box.name, isTick(box) && box.value].join();

  document.addEventListener("submit", ({ target }) => {
    if (target.id !== "language") return;
    const typed = boxes().map((box) => [key(box), isTick(box) ? box.checked : box.value]);
    sessionStorage.setItem("typed", JSON.stringify([location.pathname, typed]));
  });

  const [page, typed] = JSON.parse(sessionStorage.getItem("typed") ?? "[]");
  sessionStorage.removeItem("typed");
  const kept = new Map(page === location.pathname ? typed : []);
  for (const box of boxes()) {
    const property = isTick(box) ? "checked" : "value";
    if (!kept.has(key(box)) || kept.get(key(box)) === box[property]) continue;
    box[property] = kept.get(key(box));
    box.closest("details")?.setAttribute("open", "");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
