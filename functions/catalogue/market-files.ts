import announcementFile from "../../rules/calendars/announcements.json";
import bursa from "../../rules/calendars/bursa.json";
import cme from "../../rules/calendars/cme.json";
import england from "../../rules/calendars/england.json";
import ice from "../../rules/calendars/ice.json";
import timeZoneFile from "../../rules/calendars/time-zones.json";
import usFederal from "../../rules/calendars/us-federal.json";
import cbotFutures from "../../rules/futures/cbot.json";
import cmeFutures from "../../rules/futures/cme.json";
import iceFutures from "../../rules/futures/ice.json";
import mgexFutures from "../../rules/futures/mgex.json";
import codeFile from "../../rules/markets/codes.json";
import gradeScaleFile from "../../rules/markets/grade-scales.json";
import headingFile from "../../rules/markets/headings.json";
import nameFile from "../../rules/markets/names.json";
import otherMarketFile from "../../rules/markets/other-markets.json";
import spotMonthFile from "../../rules/markets/spot-month.json";
import type { Fact } from "./schema/basics";
import type { Announcement, CalendarFile, TimeZones } from "./schema/calendar";
import type { Future } from "./schema/future";
import type { Headings } from "./schema/headings";

// The tests check these against their schemas, so the Worker need not spend its start-up on that.
export const futures = [...cmeFutures, ...cbotFutures, ...mgexFutures, ...iceFutures] as Future[];
export const calendarFiles = [cme, ice, bursa, england, usFederal] as CalendarFile[];
export const announcements = announcementFile as Record<string, Announcement>;
export const timeZones: TimeZones = timeZoneFile;
export const headings = headingFile as Headings;
export const gradeScales = gradeScaleFile;
export const codeFacts = codeFile as {
  codes: Fact;
  roots: Fact;
  /** One vendor's root for a future, which no other market that we know has. */
  vendorRoots: Record<string, string>;
  /** The same for an option. It counts only before a month's letter, as it may be a share's ticker too. */
  optionRoots: Record<string, string>;
  /** `future` is given for full-size options on one of ours. */
  notCovered: { name: string; codes: string[]; names?: string[]; future?: string }[];
};
export const everydayNames = nameFile as {
  products: Record<string, string[]>;
  /** Codes of one product by which some desks mean another. */
  codesAsNames: Record<string, string>;
  exchanges: Record<string, string[]>;
};
/** Roots have spaces between them, and # stands for a week's number. */
export const otherMarkets = otherMarketFile as {
  roots: Record<string, string>;
  vendorRoots: Record<string, string>;
  names: string[];
};
export const spotMonthTerms = spotMonthFile;
