/** The worker that analyses. It never runs the grammar's code. */
import type { Context, Engine, EngineReply, EngineRequest } from "../protocol.js";
import { Parse } from "./parse.js";
import { sampleInput } from "./sample.js";
import { lineInGrammar } from "./script.js";
import { stepOf } from "./step.js";
import { checkSubject } from "./study.js";
import { panelOf } from "./views.js";

function engineFor(context: Context): Engine {
  const { checked, study } = checkSubject(context.subject);
  // The page asks the rest only of a grammar that has facts.
  const parse = new Parse(study!, context);
  return {
    check: () => checked,
    sample: () => (study ? sampleInput(study) : ""),
    verdict: () => parse.verdict(),
    step: (index) => stepOf(parse, index),
    view: (request) => panelOf(parse, request),
    lineOf: (line) => lineInGrammar(study!.script!.module, line),
  };
}

let engine: Engine;

async function answer({ context, name, argument }: EngineRequest): Promise<EngineReply> {
  try {
    if (context) engine = engineFor(context);
    return { result: await engine[name](argument as never) };
  } catch (error) {
    return { fault: String(error) };
  }
}

onmessage = async ({ data }: MessageEvent<EngineRequest>) => postMessage(await answer(data));
