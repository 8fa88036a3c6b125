const ACTS = "button, [role=option], [role^=menuitem]";

/**
 * A double click, or an Enter that is held down, acts once. By its second half another button may lie under the
 * pointer, such as the next mention's Accept, so this watches the whole page. `data-repeatable` exempts a button.
 */
export function ignoreRepeats(page: Document): void {
  function ignore(event: Event, within: string) {
    const control = event.target instanceof Element && event.target.closest(within);
    if (!control || control.hasAttribute("data-repeatable")) return;
    event.preventDefault();
    event.stopPropagation();
  }
  page.addEventListener("click", (event) => event.detail > 1 && ignore(event, ACTS), true);
  page.addEventListener(
    "keydown",
    (event) => event.repeat && event.key === "Enter" && ignore(event, `${ACTS}, input`),
    true,
  );
}
