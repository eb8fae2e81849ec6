export function isTyping({ target }: Event): boolean {
  const fields = 'input:not([type="checkbox"], [type="range"], [type="color"]), textarea, dialog';
  return target instanceof Element && target.closest(fields) !== null;
}
