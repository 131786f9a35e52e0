import { Core } from "../../common/core/core.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { meshTerrain } from "../../common/core/passages.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import type { FromWorker, ToWorker } from "./mesh_pool.ts";

let core: Core, mesher: Mesher;

function reply(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  if (message.type === "start") {
    core = new Core(message.module);
    mesher = new Mesher(core);
    reply({ job: message.job });
  } else if (message.type === "states") {
    core.defineStates(new BlockTable(message.blocks, message.shapes).all);
  } else {
    const mesh = meshTerrain(core, mesher, message.chunk);
    reply({ job: message.job, mesh }, [mesh.quads.buffer]);
  }
};
