import { render } from "preact";
import { App } from "./app/App";
import { followLinks } from "./app/location";
import "./styles/main.css";

followLinks();
render(<App />, document.getElementById("app")!);
