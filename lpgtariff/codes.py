"""The code of every warning. `lpg help CODE` and `docs/warnings.md` are made from this file.

A code names what the user has to look at, so several messages may share one. Once it is released,
it keeps its name and its meaning.
"""

from dataclasses import dataclass
from enum import Enum

from lpgtariff.i18n import N_

CODES: dict[str, "Code"] = {}


class About(Enum):
    """What a warning is about, which decides where the user can silence it.

    Each value is the heading that the warnings of its kind are listed under.
    """

    RUN = N_("About the command line")
    SUPPLIER = N_("About a supplier's folder")
    TARIFF = N_("About a tariff file")
    READINGS = N_("About a file of readings")
    CUSTOMER = N_("About a customer's bill")


@dataclass(eq=False)
class Code:
    """One kind of warning: what was found, why it matters, and what to do."""

    name: str
    about: About
    found: str
    why: str
    remedy: str

    def __post_init__(self) -> None:
        CODES[self.name] = self


# fmt: off
UNUSED_FLAG = Code(
    "unused-flag", About.RUN,
    N_("A flag, or one of its values, changes nothing."),
    N_("The result may not be the one that you asked for."),
    N_("Correct the flag, or leave it out."),
)
SAMPLE_PRICES = Code(
    "sample-prices", About.RUN,
    N_("The prices are the bundled samples, or the examples of lpg init."),
    N_("They are not your prices."),
    N_("Enter your own prices, and name their folder with --tariffs."),
)
BILL_BASIS = Code(
    "bill-basis", About.RUN,
    N_("A bare total rests on a trial price or an estimate, or is a month's second bill."),
    N_("The whole bill would say so, and the number alone does not."),
    N_("Leave --total out to see the whole bill."),
)
LATE_NOTICE = Code(
    "late-notice", About.RUN,
    N_("A notice of revision is dated in or after its month, or that of a rise less than a month "
       "ahead."),
    N_("Customers must hear of a revision before it applies."),
    N_("Revise from a later month, or give the day of the announcement as --issued."),
)
FIXED_PRICES_END = Code(
    "fixed-prices-end", About.RUN,
    N_("An adjustment is saved for a supplier whose prices were fixed."),
    N_("Each month then needs its own file, and so do the earlier ones."),
    N_("To change fixed prices once, add a table to the estate's file instead."),
)
SHARED_ADJUSTMENT = Code(
    "shared-adjustment", About.RUN,
    N_("An adjustment is saved for some of a supplier's tables, and there are others."),
    N_("A month's file prices all of them."),
    N_("If the others' prices differ, state them under unit_prices in the month's file."),
)

UNREAD_FILE = Code(
    "unread-file", About.SUPPLIER,
    N_("A file looks like a tariff file, but its name or its folder keeps it from being read."),
    N_("Its prices or its discount are missing from the bills."),
    N_("Rename or move it as the warning says. Keep notes and old copies in another folder."),
)

MISSING_PRICES = Code(
    "missing-prices", About.TARIFF,
    N_("A supplier has no estate, a month is missing between two others, or a table has no "
       "prices in a month."),
    N_("No bill can be made for it."),
    N_("Add the file or the prices that the warning names."),
)
CONFLICTING_PRICES = Code(
    "conflicting-prices", About.TARIFF,
    N_("A month states unit prices or an adjustment that its other figures do not give."),
    N_("The stated figure is billed, and one of the two is wrong."),
    N_("Correct one, or delete the one that you do not need."),
)
ODD_INDEX = Code(
    "odd-index", About.TARIFF,
    N_("The average price is over four times the base price, or under a quarter of it. Or an "
       "index is the same as the last period's. Or a value in the newest month is 1.5 times the "
       "one before, or two thirds of it, and the average price has moved by 10 %."),
    N_("A mistyped or copied index misprices every bill of the month."),
    N_("Compare the figure with its source."),
)
CARRIED_INPUT_DIFFERS = Code(
    "carried-input-differs", About.TARIFF,
    N_("An input with carried_from is not the figure that the last period has."),
    N_("The month's own figure is used, and one of the two may be mistyped."),
    N_("Correct one, unless the statistics were revised."),
)
ODD_PRICE = Code(
    "odd-price", About.TARIFF,
    N_("A unit price, other than 0, is over four times or under a quarter of its neighbour's. Or "
       "a revised price or base fee is that far from all those that it replaces. Or a stated "
       "price is 1.5 times last month's, or two thirds of it."),
    N_("A digit may have been dropped or doubled."),
    N_("Compare the figure with your price sheet."),
)
ODD_ADJUSTMENT = Code(
    "odd-adjustment", About.TARIFF,
    N_("An adjustment makes a unit price four times the standard one, or a quarter of it. Or a "
       "stated one is over half of the unit price, moves by over a fifth of it, or looks as if "
       "its point has slipped. Or steps go on across a revision of the standard prices."),
    N_("It is added to every unit price of the month."),
    N_("Compare it with your announcement, and state the whole amount as adjustment."),
)
ODD_RATE = Code(
    "odd-rate", About.TARIFF,
    N_("The rate is outside 0.18 to 0.25 円 a m3 for each 100 円 a tonne, and outside 0.07 to "
       "0.09, which is for city gas. A base price under 1,000 is taken to be for a kg."),
    N_("It follows from the weight of a m3, and it moves every unit price in every month."),
    N_("Write the rate for each yen of change, like 0.21 / 100."),
)
ODD_DISCOUNT = Code(
    "odd-discount", About.TARIFF,
    N_("The month's discount for each m3 is more than the unit price."),
    N_("It may be meant for each bill."),
    N_("Write an amount for each bill as amount, and not as per_m3."),
)
TIERS_DO_NOT_MEET = Code(
    "tiers-do-not-meet", About.TARIFF,
    N_("At a limit, the charges of two volume tiers differ by over 0.5 %."),
    N_("Tiers are made to meet, so a fee, a price or a limit may be mistyped."),
    N_("Compare both tiers with your price sheet."),
)
RISING_PRICES = Code(
    "rising-prices", About.TARIFF,
    N_("A tier's unit price is higher than that of the tier before it, other than a first tier "
       "of 0."),
    N_("Unit prices fall as the usage grows, so one of the two may be mistyped."),
    N_("Compare both tiers with your price sheet."),
)
PLAN_LEFT_BEHIND = Code(
    "plan-left-behind", About.TARIFF,
    N_("An estate's latest revision of the general plan leaves another plan as it was."),
    N_("That plan's customers go on paying the old prices."),
    N_("Give the plan a new table, even if its prices stay the same."),
)
DROPPED_SETTING = Code(
    "dropped-setting", About.TARIFF,
    N_("A revised table leaves out what the one before it had: private, an equipment fee, or a "
       "key of its adjustment. Or it has a new base price, and keeps the supplier's cap in yen."),
    N_("A table takes what it does not state from supplier.yaml, and not from the table before "
       "it."),
    N_("State the value in the new table."),
)
DAY_AS_START = Code(
    "day-as-start", About.TARIFF,
    N_("A table's from is written as a day."),
    N_("The table prices the whole of that month's reading, even the gas used before that day."),
    N_("Write the table's first reading month."),
)
UNUSED_KEY = Code(
    "unused-key", About.TARIFF,
    N_("No rule uses a month's index, or a table has a reason and replaces no other."),
    N_("What you wrote changes no price and no page."),
    N_("Add the rule or the earlier table, or delete the key."),
)
SHARED_NAME = Code(
    "shared-name", About.TARIFF,
    N_("Two estates have the same name or alias."),
    N_("The name chooses neither, and their pages cannot be told apart."),
    N_("Change one of the names."),
)
CUT_BY_COMMENT = Code(
    "cut-by-comment", About.TARIFF,
    N_("A space and # stand before a number in free text."),
    N_("They begin a comment, so a room or an account number may be left out."),
    N_("Put quotes around the whole text."),
)

UNREAD_COLUMN = Code(
    "unread-column", About.READINGS,
    N_("A column is not read, and is not one of the harmless ones, such as 電話番号."),
    N_("An amount in it is missing from the bills."),
    N_("Paste the warning's lines into columns.yaml, to read the column or to ignore it."),
)
OTHER_SHEET = Code(
    "other-sheet", About.READINGS,
    N_("Another sheet of the workbook lists customers too."),
    N_("Only one sheet is billed."),
    N_("Choose the sheet with --sheet."),
)
VALUES_ONLY = Code(
    "values-only", About.READINGS,
    N_("The workbook is of a kind, such as .xlsb, from which only the values are read."),
    N_("Merged cells, formats, errors and hidden rows are not seen."),
    N_("Save it as .xlsx."),
)
MANUAL_CALCULATION = Code(
    "manual-calculation", About.READINGS,
    N_("The workbook's formulas are set to manual calculation."),
    N_("Their saved results may be out of date."),
    N_("In Excel, set Calculation Options to Automatic, and save it."),
)
HIDDEN_COLUMN = Code(
    "hidden-column", About.READINGS,
    N_("A hidden column changes a bill."),
    N_("Nobody sees it when the sheet is looked over."),
    N_("Show the column, or clear it."),
)
NO_PAYMENTS = Code(
    "no-payments", About.READINGS,
    N_("No row has a payment. Or three or more customers with one way to pay owe something, and "
       "none of that way has paid."),
    N_("Their last bills are billed again."),
    N_("Enter the payments. If there were none, write 0円 in one of the rows."),
)
SPLIT_READINGS = Code(
    "split-readings", About.READINGS,
    N_("Readings that were taken together are billed for two different months."),
    N_("Some customers get another month's prices and discount."),
    N_("Check the dates. Give --month for one month, or state each row's month."),
)
NO_DECIMAL_POINT = Code(
    "no-decimal-point", About.READINGS,
    N_("No reading has a decimal point, and the usage is over 40 m3 on average."),
    N_("If the last digit is tenths, each usage is billed ten times over."),
    N_("Put the decimal point in."),
)
OUT_OF_SEASON = Code(
    "out-of-season", About.READINGS,
    N_("A customer's plan is out of season."),
    N_("The general plan's prices are billed."),
    N_("Check the month, and the plan's season in the estate's file."),
)
UNKNOWN_WAY_TO_PAY = Code(
    "unknown-way-to-pay", About.READINGS,
    N_("A way to pay is not under issuer.payments. If the supplier lists none, only slips warn."),
    N_("The slip shows issuer.payment, which may be the wrong way."),
    N_("Correct the cell, or add that way to supplier.yaml."),
)
FORMULA_NOT_COPIED = Code(
    "formula-not-copied", About.READINGS,
    N_("A formula that bears on a bill cannot go on to next month's file."),
    N_("Next month, its amount is blank or out of date."),
    N_("Write to .xlsx, and use only common functions and cells of the formula's own row."),
)
MISSING_CHARACTER = Code(
    "missing-character", About.READINGS,
    N_("The PDF's font, or the output's encoding, lacks a character."),
    N_("A name is printed with 〓, or with a code."),
    N_("Write to an HTML file, or use another form of the character."),
)

HIGH_USAGE = Code(
    "high-usage", About.CUSTOMER,
    N_("A usage is over 200 m3."),
    N_("That is twenty times a household's month, so a reading may be mistyped."),
    N_("Check both readings."),
)
USAGE_JUMP = Code(
    "usage-jump", About.CUSTOMER,
    N_("A whole month's usage is four times last month's, or a quarter of it, and at least 8 m3 "
       "from it."),
    N_("The meter may have been misread, or gas may be leaking."),
    N_("Check both readings."),
)
CUT_USAGE = Code(
    "cut-usage", About.CUSTOMER,
    N_("A usage is finer than 0.1 m3."),
    N_("It is cut, and a spreadsheet's 10.0999 is then billed as 10.0."),
    N_("Give the readings, or round the usage to 0.1 m3."),
)
READING_GAP = Code(
    "reading-gap", About.CUSTOMER,
    N_("A reading does not start where the same customer's last month ended."),
    N_("Some gas is billed twice, or not at all."),
    N_("Correct the reading. For a meter exchange, give the old meter's usage."),
)
ODD_OWN_PRICE = Code(
    "odd-own-price", About.CUSTOMER,
    N_("A customer's own unit price is over four times the table's highest, or under an eighth "
       "of it. Or their own base fee is over eight times the table's highest."),
    N_("A digit may have been dropped or doubled."),
    N_("Compare it with the customer's contract."),
)
ODD_PERIOD = Code(
    "odd-period", About.CUSTOMER,
    N_("A regular period is under 10 days, or over 55."),
    N_("A date may be mistyped, or a month may have had no bill."),
    N_("Check both dates. Give each month that was skipped a row of its own."),
)
ODD_MONTH = Code(
    "odd-month", About.CUSTOMER,
    N_("A regular bill is for the same month as the last bill, or a late reading passes a month "
       "over."),
    N_("A month's base fee and discount are given twice, or not at all."),
    N_("Check the date, and state the row's month."),
)
NOT_READ_LATELY = Code(
    "not-read-lately", About.CUSTOMER,
    N_("A customer was last read in an earlier month than the others."),
    N_("Next month's file goes on from that earlier month."),
    N_("If they have left, give the closing day, or delete the row."),
)
TAX_CHANGE = Code(
    "tax-change", About.CUSTOMER,
    N_("The tax rate changed in a month that has no reading in the period."),
    N_("The new rate is used, but the transitional rule (経過措置) keeps the old one for some of "
       "the gas."),
    N_("Work out that bill's tax yourself."),
)
DISCOUNT_TWICE = Code(
    "discount-twice", About.CUSTOMER,
    N_("The previous reading was in this month too, and the bill has the month's discount."),
    N_("A subsidy is usually given once a month."),
    N_("If the earlier bill had it, mark no_month_discount."),
)
ODD_MOVE_DATE = Code(
    "odd-move-date", About.CUSTOMER,
    N_("An opening or closing day is no date, or is over six months ahead. Or a supply opens "
       "after its reading, or closes and opens again in one period."),
    N_("The days that are billed may not be those on which gas was supplied."),
    N_("Correct the day. Give each stretch of supply its own row."),
)
MOVE_NOT_PRORATED = Code(
    "move-not-prorated", About.CUSTOMER,
    N_("A supply opened or closed in the month, and the file has no reading dates."),
    N_("Its days cannot be counted, so a whole month is billed."),
    N_("Add the columns 前回検針日 and 検針日."),
)
GAS_AFTER_CLOSING = Code(
    "gas-after-closing", About.CUSTOMER,
    N_("Gas was used after the closing day."),
    N_("The closing day may be out of date, or a new tenant may have moved in."),
    N_("Correct or clear the closing day, or give the opening day."),
)
VACANT_ROOM = Code(
    "vacant-room", About.CUSTOMER,
    N_("A row with no usage says that the room is vacant, as 空室 does."),
    N_("It is billed the base fee."),
    N_("If no gas is supplied, mark no_gas."),
)
ODD_PAYMENT = Code(
    "odd-payment", About.CUSTOMER,
    N_("A payment is three times the bill and 3,000 円 over it, is made on a credit or on no "
       "bill, or doubles the debt. Or a named amount has the unusual sign, makes a credit, or "
       "turns one into a debt."),
    N_("The month's sums balance whatever is typed, so nothing else shows the mistake."),
    N_("Check the digits and the sign. The warning says how to write what is meant."),
)
AMOUNT_IN_NAME = Code(
    "amount-in-name", About.CUSTOMER,
    N_("The name of a payment, an extra or a discount seems to hold another amount or item."),
    N_("That amount is only part of the name, and is not counted."),
    N_("Put ; between the items, like 8540;振込手数料=440."),
)
BALANCE_AT_OPENING = Code(
    "balance-at-opening", About.CUSTOMER,
    N_("A supply opens in this period, and yet brings a balance or a discount forward."),
    N_("It may be the last tenant's."),
    N_("Keep the last tenant's balance on a row of their own."),
)
BALANCE_NOT_CARRIED = Code(
    "balance-not-carried", About.CUSTOMER,
    N_("A row has a balance or a credit, and the file has no column for last_billed."),
    N_("It is missing from next month's file."),
    N_("Add columns for last_billed and paid, or enter it again next month."),
)
UNUSED_DISCOUNT = Code(
    "unused-discount", About.CUSTOMER,
    N_("A typed discount is more than a closing bill, or a bill with no gas, can use."),
    N_("A discount comes off only the gas charge, so the customer does not get the rest."),
    N_("Enter it as a write-off, or as a negative extra."),
)
TAXED_BALANCE = Code(
    "taxed-balance", About.CUSTOMER,
    N_("An extra's label sounds like a balance, an advance or a refund, as 未収金 does."),
    N_("It is taxed as a sale, so the invoice states too much tax."),
    N_("Enter it as a balance or a payment, or end its label in (不課税) or (10%)."),
)
EXTRA_TAX_RATE = Code(
    "extra-tax-rate", About.CUSTOMER,
    N_("An extra's label hints at another tax rate, or at an amount before tax."),
    N_("It is billed as an amount with tax, at the rate of the gas."),
    N_("Give the amount with tax, and end its label in (8%), (10%) or (非課税)."),
)
UNCLEAR_CELL = Code(
    "unclear-cell", About.CUSTOMER,
    N_("A cell could mean two things: a 0 as an own fee or an estimate, a number under 推定, a "
       "digit that may be a count, or a discount with the other sign from the rest."),
    N_("It is billed as the warning says, which may not be what you meant."),
    N_("Write it with its unit, like 0円 or 0m3, or clear it."),
)
CUSTOMER_TWICE = Code(
    "customer-twice", About.CUSTOMER,
    N_("A customer has two rows in one month."),
    N_("The base fee is billed twice."),
    N_("Delete one row, or add up the meters of one contract."),
)
UNNAMED_CUSTOMER = Code(
    "unnamed-customer", About.CUSTOMER,
    N_("A row or a slip lacks a number or a name, or has a ditto mark, an error or a date in its "
       "place."),
    N_("The bill cannot be traced to its customer, and a qualified invoice needs the name."),
    N_("Write the number and the name out, in cells that are formatted as text."),
)
TOTAL_ROW = Code(
    "total-row", About.CUSTOMER,
    N_("A row looks like a total, or its usage is the sum of the rows above."),
    N_("A total may be billed as a customer, or a customer left out."),
    N_("Write 合計 in a row of totals, or delete it. Give a customer a number or a name."),
)
SWALLOWED_ROWS = Code(
    "swallowed-rows", About.CUSTOMER,
    N_("A quoted cell of a CSV file holds lines that look like the file's own rows."),
    N_("Two stray quotes make the customers between them part of that cell, and they are not "
       "billed."),
    N_("Open the file in Notepad, and delete the two quotes."),
)
HIDDEN_ROW = Code(
    "hidden-row", About.CUSTOMER,
    N_("A row is hidden, filtered out or struck through."),
    N_("It is billed like any other."),
    N_("Delete it if it is not to be billed."),
)
FORMULA_ON_BLANK = Code(
    "formula-on-blank", About.CUSTOMER,
    N_("A formula for an amount uses a reading, a usage or a date that the row does not have."),
    N_("A spreadsheet takes a blank for 0, so the result may be wrong."),
    N_("Check the amount. If it is wrong or not billed, type it in the formula's place."),
)
UNPRICED_ENTRY = Code(
    "unpriced-entry", About.CUSTOMER,
    N_("A quantity such as the litres is filled in, but its formula or its price is missing."),
    N_("Nothing is billed for it."),
    N_("Copy the formula from another row, and fill in the price."),
)
ODD_FORMULA = Code(
    "odd-formula", About.CUSTOMER,
    N_("A formula for an amount is unlike those of most rows, or stands among blanks. Formulas "
       "that differ only in their numbers count as alike."),
    N_("It applies again every month, as the 1200 in =F3*118+1200 would."),
    N_("Correct it in the new file. Put what differs in a column of its own."),
)
MISSING_FORMULA = Code(
    "missing-formula", About.CUSTOMER,
    N_("An amount or a usage is typed where the other rows have a formula."),
    N_("The row has no formula from now on."),
    N_("Copy the formula into that cell of the new file."),
)
ODD_DUE_DATE = Code(
    "odd-due-date", About.CUSTOMER,
    N_("A due date is no date, or is before the reading."),
    N_("It is printed on the slip as it is."),
    N_("Correct it, and check its year."),
)
ODD_SLIP_TEXT = Code(
    "odd-slip-text", About.CUSTOMER,
    N_("A postcode has under 7 digits, or a slip's text is a ditto mark or an error."),
    N_("The slip may not reach the customer."),
    N_("Write it out in full."),
)
UNDATED_RETURN = Code(
    "undated-return", About.CUSTOMER,
    N_("A return of 10,000 円 or more has no date in its label."),
    N_("A qualified invoice needs the date of the sale."),
    N_("Write it in the label, like 返品(11/20販売分)=-12000."),
)
# fmt: on
