import { EMPTY_HAND, type Look, type Rules } from "../../../common/net/protocol.ts";

/** What a player's client has been told of their own: for each reply, something that changes when it does. */
export class Told {
  inventory?: number = undefined;
  container?: string = undefined;
  permissions?: number = undefined;
  outlines?: string = undefined;
  meters?: string = undefined;
  revealed?: object = undefined;
  tunings?: number = undefined;
  tuning?: string = undefined;
  rules?: Rules = undefined;
  /** What others see in their hand, and the slot that it is in. */
  held: Look = EMPTY_HAND;
  selected = -1;
}
