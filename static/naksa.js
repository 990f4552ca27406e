// Conveniences only: every page works without them.

// Picking a suggested local unit puts it in the box. Arrow keys only move among the suggestions.
function pickUnit(radio) {
  const box = document.getElementById("id_local_unit");
  box.value = radio.value;
  document.getElementById("unit-suggestions").replaceChildren();
  box.focus();
  box.dispatchEvent(new Event("picked", { bubbles: true }));
}

document.addEventListener("click", (event) => {
  if (event.target.name === "local_unit_pick" && event.detail > 0) pickUnit(event.target);
});

document.addEventListener("keydown", (event) => {
  if (event.target.name === "local_unit_pick" && ["Enter", " "].includes(event.key)) {
    event.preventDefault();
    pickUnit(event.target);
  }
});

// "None of these" and the other boxes untick each other.
document.addEventListener("input", ({ target }) => {
  if (target.type !== "checkbox" || !target.checked) return;
  for (const other of target.form.querySelectorAll(`[name="${target.name}"]`)) {
    if ((other.value === "none") !== (target.value === "none")) other.checked = false;
  }
});

// After a new sign-in the form's token is stale but the cookie is right, so send that.
function freshToken(form) {
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  const field = form.elements?.csrfmiddlewaretoken;
  if (cookie && field) field.value = cookie[1];
}
document.addEventListener("input", (event) => event.target.form && freshToken(event.target.form));
document.addEventListener("submit", (event) => freshToken(event.target));

// A redirect here is the sign-in page, which must not be swapped into a corner of this one.
const wasRedirected = ({ xhr, pathInfo }) =>
  new URL(xhr.responseURL).pathname !== new URL(pathInfo.finalRequestPath, location).pathname;

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (wasRedirected(detail)) detail.shouldSwap = false;
});

// A verdict that could not be refreshed must not look current.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const notice = document.getElementById("offline");
  if (!notice || detail.elt.tagName !== "FORM") return;
  notice.hidden = Boolean(detail.successful) && !wasRedirected(detail);
  document.body.classList.toggle("stale", !notice.hidden);
});

// Where the server does not read a box as it is typed, its last reading would mislead.
document.addEventListener("input", ({ target }) => {
  if (target.form?.hasAttribute("hx-post")) return;
  document.getElementById(`${target.id}_reading`)?.replaceChildren();
});

// Following a link would drop what is typed in a form that does not save itself.
let unsaved = null;
document.addEventListener("input", ({ target }) => {
  if (target.form?.hasAttribute("data-warn-unsaved")) unsaved = target.form;
});
document.addEventListener("submit", ({ target }) => {
  if (target === unsaved) unsaved = null;
});
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
