import { render } from "preact";
import { App } from "./app";
import { loadProducts } from "./catalogue";

loadProducts().then(() => render(<App />, document.body.appendChild(document.createElement("div"))));
