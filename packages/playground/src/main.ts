import { App } from "./page/app.ts";

new App().start();
