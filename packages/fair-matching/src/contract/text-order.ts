/** By UTF-16 code unit, whatever the locale. The lottery and the certificate go by this order, so it must never change. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : +(a > b);
}
