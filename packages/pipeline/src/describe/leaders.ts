/** Keeps the few items with the highest scores. Of equal scores, the one offered first ranks higher. */
export class Leaders {
  readonly list: { readonly index: number; readonly score: number }[] = [];

  constructor(private readonly size: number) {}

  offer(index: number, score: number): void {
    const { list, size } = this;
    let place = list.length;
    while (place > 0 && list[place - 1].score < score) place--;
    if (place === size) return;
    list.splice(place, 0, { index, score });
    if (list.length > size) list.pop();
  }
}
