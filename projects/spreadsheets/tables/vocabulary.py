"""What people call the columns, in English and Hebrew. Case, spaces and punctuation are free."""

from projects.spreadsheets.cells.text import folded
from projects.spreadsheets.tables.place_names import sheet_kinds

_APARTMENT = (
    "apartment|apt|flat|unit|apartment id|apartment no|apartment number|apartment num|apt no|"
    "apt number|apt id|flat no|flat number|flat id|unit id|unit no|unit number|"
    "דירה|מספר דירה|מספר הדירה|מס' דירה|מס' הדירה|מזהה|מזהה דירה|יחידה|מספר יחידה|מס' יחידה"
)
FIELD_NAMES = {
    "id": folded(
        f"{_APARTMENT}|old apartment|new apartment|old id|new id|דירה ישנה|דירה חדשה|דירה קיימת"
    ),
    "area": folded(
        "size|sqm|m2|square metres|square meters|floor area|apartment area|living area|"
        "שטח|שטח דירה|שטח הדירה|שטח בנוי|שטח רשום|גודל|גודל דירה|מ\"ר|מטר רבוע|מטראז'"
    ),
    "floor": folded(
        "floor no|floor number|floor num|floor out of|storey|story|level|"
        "קומה|מספר קומה|מס' קומה|קומה מתוך"
    ),
    "rooms": folded(
        "room number|rooms number|room count|number of rooms|no of rooms|num rooms|num of rooms|"
        "חדרים|חד'|מספר חדרים|מספר החדרים|מס' חדרים|כמות חדרים"
    ),
    "price": folded(
        "value|market value|market price|base price|total price|list price|asking price|"
        "מחיר|מחיר דירה|מחיר הדירה|מחיר כולל|מחיר שוק|מחיר בסיס|שווי|שווי דירה|שווי הדירה|שווי שוק"
    ),
    "price_per_sqm": folded(
        "price per m2|price/m2|price/sqm|price per square metre|price per square meter|"
        'price per metre|price per meter|מחיר למ"ר|מחיר מ"ר|מחיר למטר|מחיר למטר רבוע|שווי למ"ר'
    ),
    "owner": folded(
        "owners|owner id|owner no|owner number|household|homeowner|"
        "בעלים|בעל דירה|בעל הדירה|בעלי הדירה|מזהה בעלים|מספר בעלים|משק בית"
    ),
    "name": folded(
        "full name|owner name|owner's name|contact name|"
        "שם|שם מלא|שם בעלים|שם הבעלים|שם בעל הדירה|שם הדייר|שם דייר"
    ),
    "email": folded(
        'emails|mail|email address|owner email|דוא"ל|כתובת דוא"ל|דואר אלקטרוני|אימייל|מייל|'
        "כתובת מייל"
    ),
    "phone": folded(
        "phones|phone number|phone no|telephone|tel|mobile|mobile phone|mobile number|cell phone|"
        "owner phone|טלפון|טל'|מספר טלפון|מס' טלפון|נייד|טלפון נייד|סלולרי|פלאפון"
    ),
    "language": folded("lang|preferred language|שפה|שפה מועדפת"),
    "appraised_value": folded(
        "appraisal|appraised|appraised price|שומה|שמאות|שווי שמאי|שווי שמאות|הערכת שמאי"
    ),
    "max_payment": folded(
        "maximum payment|own limit|payment limit|תקרה אישית|"
        "payment cap|cap|budget|תקרת תשלום|תקרה|תשלום מרבי|תשלום מירבי|"
        "תשלום מקסימלי"
    ),
    "min_added_area": folded(
        "minimum added area|added area|תוספת שטח|תוספת שטח מינימלית|תוספת שטח מזערית|"
        "תוספת שטח מובטחת"
    ),
    "min_floors_up": folded(
        "minimum floors up|floors up|תוספת קומות|עליית קומות|עלייה בקומות|עלייה מובטחת בקומות"
    ),
    "requires": folded("required|requirements|required characteristics|דרישות|מאפיינים נדרשים"),
    "pinned": folded(
        "pin|pinned apartment|pinned to|דירה מובטחת|דירה מוצמדת|דירה משוריינת|דירה חדשה משוריינת"
    ),
    "reserved": folded(
        "reserved for developer|reserved for the developer|developer|"
        "שמור ליזם|שמורה ליזם|שמורה|דירת יזם|יזם"
    ),
    "premium": folded("price gap|price difference|gap|הפרש מחיר|פער מחיר|הפרש"),
    "choice": folded("reply|answer|chosen|בחירה|תשובה"),
    "choices": folded("shortlist|list|preferences|רשימת העדפה|רשימה|העדפות|בחירות"),
    "old": folded("old apartment|old id|דירה ישנה|דירה קיימת"),
}
# The usual headers of price lists and appraisers' tables. They give way to the names above.
LIKELY_NAMES = {
    "id": folded(
        "unit ref|unit code|apartment code|property no|property number|home no|dwelling|"
        "מס' דירה בתוכנית|מספר דירה בתוכנית|מס' דירה זמני|מספר נכס|קוד דירה|יח' דיור|יח\"ד|"
        'מס\' יח"ד|מספר יח"ד|'
        "דירה מס'|דירה מספר|מספר דירה חדשה|מס' דירה חדשה|מספר דירה קיימת|מס' דירה קיימת|"
        "unit name"
    ),
    "area": folded(
        "net area|internal area|interior area|indoor area|inner area|built area|built-up area|"
        "gross area|main area|usable area|unit area|flat area|unit size|apartment size|flat size|"
        "registered area|living space|net size|שטח עיקרי|שטח נטו|שטח ברוטו|שטח פנימי|"
        "שטח פלדלת|שטח דירה נטו|שטח דירה ברוטו|שטח דירה עיקרי|שטח מגורים|שטח מדוד|שטח בטאבו|"
        "שטח דירה בנוי|שטח דירה רשום|שטח דירה קיימת|שטח דירה חדשה|שטח קיים|"
        "net sqm|gross sqm|interior sqm|"
        'apt area|apt size|carpet area|saleable area|שטח רצפה|sqm בנוי|sqm דירה|שטח דירה כולל ממ"ד'
    ),
    "floor": folded("flr|fl|lvl|floor level|apartment floor|מפלס|קומת הדירה"),
    "rooms": folded(
        "rms|rooms no|no rooms|total rooms|room qty|חדר|מס' חד'|מספר חד'|מס' החדרים|חדרים בדירה"
    ),
    "price": folded(
        "prices|sale price|sales price|selling price|apartment price|flat price|unit price|"
        "final price|contract price|apartment value|total value|estimated value|rounded value|"
        'מחירים|מחיר מחירון|מחיר מכירה|מחיר סופי|מחיר מבוקש|מחיר שיווק|מחיר לדירה|סה"כ מחיר|'
        'מחיר דירה כולל|שווי כולל|שווי מעוגל|סה"כ שווי|שווי מוערך|שווי הנכס|שווי דירה חדשה|'
        "שווי דירה קיימת|שווי דירת תמורה|שווי קיים|שווי שוק מעוגל|מחיר מעודכן|מחיר עדכני|"
        "current price|updated price|שווי דירה כולל הצמדות|מחיר כולל הצמדות"
    ),
    "price_per_sqm": folded(
        'value per sqm|rate per sqm|sqm price|per sqm|מחיר ל sqm|שווי ל sqm|שווי מ"ר|'
        'מחיר למ"ר בנוי|שווי למ"ר בנוי|מחיר ממוצע למ"ר'
    ),
    "appraised_value": folded(
        "valuation|appraiser's value|appraiser value|appraisal value|assessed value|"
        "שווי לפי שמאי|שווי לפי שומה|שווי שומה|הערכת שווי|הערכה שמאית|שווי שמאי מעוגל"
    ),
    "name": folded("owner names|owners' names|שמות הבעלים|שם בעל הזכויות|בעל הזכויות|בעלי הזכויות"),
}
# Read only if nothing else will do. A total area may hold the balcony.
LAST_NAMES = {
    "id": folded("sub-parcel|sub-parcel no|sub-plot|sub-lot|מס' תת חלקה|מספר תת חלקה"),
    "area": folded('total area|שטח כולל|סה"כ שטח'),
}
SOLD_NAMES = folded("sold|is sold|taken|נמכר|נמכרה|מכור|מכורה|תפוסה")
AVAILABLE_NAMES = folded(
    "available|is available|availability|for sale|זמין|זמינה|פנוי|פנויה|למכירה"
)


def _sizes_of(things: str) -> frozenset[str]:
    forms = '{} area|{} size|{} m2|{} sqm|{} sq m|area of {}|area {}|שטח {}|שטח ה{}|גודל {}|{} מ"ר|'
    forms += '{} במ"ר|{} שטח|מ"ר {}'
    return folded("|".join(forms.replace("{}", thing) for thing in things.split("|")))


DETAIL_NAMES = {
    "building": folded(
        "bldg|block|tower|building no|building number|building name|building id|bldg no|tower no|"
        "block no|block number|tower number|"
        "בניין|בנין|מבנה|מגדל|מספר בניין|מספר בנין|מס' בניין|מס' בנין|מספר מבנה|מס' מבנה|"
        "שם בניין|שם מבנה|מספר/שם מבנה|מספר/שם בניין"
    ),
    "type": folded(
        "apartment type|unit type|flat type|apt type|layout|model|floor plan|"
        "דגם|טיפוס|טיפוס דירה|דגם דירה|סוג דירה"
    ),
    "status": folded(
        "sale status|sales status|unit status|סטטוס|סטאטוס|סטטוס מכירה|סטטוס דירה|מצב|זמינות|"
        "marketing status|סטטוס שיווק|מצב מכירה|מצב שיווק"
    )
    | SOLD_NAMES
    | AVAILABLE_NAMES,
    "directions": folded(
        "direction|orientation|facing|faces|aspect|exposure|exposures|air directions|כיוון|כיוונים|"
        "כיווני אוויר|כיווני אויר|כיוון אוויר|כיוון אויר|כוון|כווני אויר|כווני אוויר|פניות"
    ),
    "balcony_area": _sizes_of(
        "balcony|balconies|terrace|sun balcony|balcony/terrace|balcony/garden|"
        "מרפסת|מרפסות|מרפסת שמש|מרפסת/גינה|מרפסת/חצר|מרפסת שמש/גינה|מרפסת שמש/חצר"
    ),
    "storage_area": _sizes_of("storage|storage room|storeroom|מחסן|מחסנים"),
    "parking_spaces": folded(
        "parking spaces|parking places|parking spots|parkings|parking count|car spaces|"
        "number of parking spaces|no of parking spaces|"
        "חניות|מספר חניות|מס' חניות|כמות חניות|מקומות חניה|מקומות חנייה"
    ),
}
# These name the row only where no better column does: `No.` is often just a counter.
FALLBACK_NAMES = {
    "id": folded("no|number|num|מספר|מס'|תת חלקה"),
    "building": folded("entrance|staircase|wing|כניסה|מספר כניסה|אגף"),
    "owner": folded(f"id|{_APARTMENT}|respondent|agent|משיב"),
}
CHARACTERISTIC_NAMES = {
    "renovated": folded("refurbished|משופץ|משופצת|דירה משופצת|שיפוץ"),
    "balcony": folded("balconies|מרפסת|מרפסות|מרפסת שמש"),
    "garden": folded("yard|גינה|חצר"),
    "parking": folded(
        "parking space|parking spaces|parking place|parking places|parking spot|parking spots|"
        "חניה|חנייה|חניות|מספר חניות|מס' חניות|מקום חניה|מקומות חניה"
    ),
    "storage": folded("storeroom|מחסן|מחסנים"),
    "safe_room": folded('mamad|protected room|ממ"ד|מרחב מוגן|מרחב מוגן דירתי|חדר ביטחון'),
    "air_conditioning": folded(
        "air condition|air conditioner|air conditioned|aircon|a/c|"
        "מיזוג|מיזוג אוויר|מיזוג אויר|מזגן|מזגנים|ממוזג|ממוזגת"
    ),
    "good_exposure": folded("כיווני אוויר טובים|כיווני אויר טובים|כיוון טוב|כיוון אוויר טוב"),
    "high_floor": folded("קומה גבוהה"),
    "low_floor": folded("קומה נמוכה"),
    "elevator": folded("elevators|lift|lifts|מעלית|מעליות"),
    "accessible": folded(
        "accessibility|wheelchair accessible|handicap friendly|handicap accessible|"
        "disabled access|נגיש|נגישה|נגישות|נגיש לנכים|נגישה לנכים|נגישות לנכים|גישה לנכים|"
        "נגישות לכיסא גלגלים"
    ),
    "more_than_4_rooms": folded("over 4 rooms|יותר מ-4 חדרים|יותר מארבעה חדרים|מעל 4 חדרים"),
    "fewer_than_4_rooms": folded(
        "less than 4 rooms|under 4 rooms|פחות מ-4 חדרים|פחות מארבעה חדרים"
    ),
    "spacious_living": folded("large living room|סלון מרווח|סלון גדול"),
    "building_rights": folded("זכויות בנייה|זכויות בניה"),
    "view": folded("נוף|נוף פתוח"),
    "road_facing": folded("faces road|facing road|פונה לכביש|חזית לכביש"),
    "three_air_directions": folded(
        "3 air directions|שלושה כיווני אוויר|שלושה כיווני אויר|3 כיווני אוויר|3 כיווני אויר"
    ),
    "natural_light": folded("daylight|אור טבעי|תאורה טבעית|מוארת"),
    "faces_north": folded("north facing|פונה לצפון|פונה צפונה"),
    "faces_south": folded("south facing|פונה לדרום|פונה דרומה"),
    "faces_east": folded("east facing|פונה למזרח|פונה מזרחה"),
    "faces_west": folded("west facing|פונה למערב|פונה מערבה"),
}


def sheet_is_named_for(title: str, kind: str) -> bool:
    return sheet_kinds(title) == [kind]
