/** To be shown wherever a scene's `reference` is compared with a routing. */
export const REFERENCE_CAVEAT =
  "The designer had to route around a body that the harness file doesn't hold, so this comparison flatters any router.";
