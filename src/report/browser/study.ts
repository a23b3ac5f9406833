import type { WhatIfDocument } from "../../model/what_if.ts";
import { studyTable } from "../study/table.ts";
import { startWith } from "./embedded.ts";
import { TableView } from "./table_view.ts";

startWith((study: WhatIfDocument): void => void new TableView(studyTable(study)));
