// The entry of the course's SCORM package. A session ends with its page, so this one stays while the lessons change.

import { make } from "../dom.js";
import { Session } from "./scorm.js";

Object.assign(window, { hellySession: Session.begin() });
document.body.append(make("iframe", "", "", { src: "index.html", title: document.title, allow: "fullscreen" }));
