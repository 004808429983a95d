import { createEngine } from "../engine";
import { serveParentThread } from "./threads";

serveParentThread(createEngine);
