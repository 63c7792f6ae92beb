import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/page.css";
import "./styles/files.css";
import "./styles/compare.css";
import "./styles/allocation.css";
import "./styles/walkthrough.css";
import { render } from "preact";
import { App } from "./app.js";

render(<App />, document.getElementById("app") as HTMLElement);
