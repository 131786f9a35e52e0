import { ByteWriter } from "../../common/binary/byte_writer.ts";
import { type ChannelName, channelOf } from "../../common/net/channels.ts";
import { type ServerMessage, serverMessage } from "../../common/net/protocol.ts";

/** A message that has been encoded once, for any number of clients. */
export class Encoded {
  readonly channel: ChannelName;
  readonly bytes: Uint8Array;

  constructor(channel: ChannelName, bytes: Uint8Array) {
    this.channel = channel;
    this.bytes = bytes;
  }
}

const scratch = new ByteWriter("little");

export function encode(message: ServerMessage): Encoded {
  serverMessage.write(scratch.clear(), message);
  return new Encoded(channelOf(message.type).name, scratch.finish().slice());
}
