import { firstIndexWhere } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

test("the search finds every boundary, and asks about no index outside the list", () => {
  for (let length = 0; length < 10; length++) {
    for (let boundary = 0; boundary <= length; boundary++) {
      const asked = [];
      expect(firstIndexWhere(length, (i) => asked.push(i) && i >= boundary)).toBe(boundary);
      expect(asked.filter((i) => i < 0 || i >= length)).toEqual([]);
    }
  }
});
