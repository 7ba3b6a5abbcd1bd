using System.Text;

namespace PixelBridge.Patching.Problems;

/// <summary>
/// Unicode has two ways to write a letter such as ü: whole, or as u and a mark. A Mac often gives the second.
/// <see cref="string.Normalize()"/> does nothing without ICU, so this covers Latin, Greek, Cyrillic, kana and Hangul.
/// </summary>
internal static class Accents
{
    private const int LongestName = 1000;
    private const int FirstSyllable = 0xAC00;
    private const int Syllables = 11_172;
    private const int Vowels = 21;
    private const int Endings = 28;

    // From Unicode's character database: a mark, its combining class, and each letter with it followed by that without.
    private static readonly (char Mark, int Class, string Pairs)[] Marks =
    [
        ('\u0300', 230, "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnЀЕЍИѐеѝиḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳy"),
        ('\u0301', 230, "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵgǺÅǻåǼÆǽæǾØǿøΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέε"),
        ('\u0301', 230, "ήηίιΰϋόούυώωϓϒЃГЌКѓгќкḈÇḉçḖĒḗēḮÏḯïḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂắăẾÊếêỐÔốôỚƠớơỨƯứư"),
        ('\u0302', 230, "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạỆẸệẹỘỌộọ"),
        ('\u0303', 230, "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"),
        ('\u0304', 230, "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳyӢИӣиӮУӯуḠGḡgḸḶḹḷṜṚṝṛ"),
        ('\u0306', 230, "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўуӁЖӂжӐАӑаӖЕӗеḜȨḝȩẶẠặạ"),
        ('\u0307', 230, "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘRṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊXẋxẎY"),
        ('\u0307', 230, "ẏyẛſ"),
        ('\u0308', 230, "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυϔϒЁЕЇІёеїіӒАӓаӚӘӛәӜЖӝжӞЗӟзӤИӥиӦОӧоӪӨӫөӬЭӭэӰУӱуӴЧӵчӸЫӹыḦH"),
        ('\u0308', 230, "ḧhṎÕṏõṺŪṻūẄWẅwẌXẍxẗt"),
        ('\u0309', 230, "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"),
        ('\u030A', 230, "ÅAåaŮUůuẘwẙy"),
        ('\u030B', 230, "ŐOőoŰUűuӲУӳу"),
        ('\u030C', 230, "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚüǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"),
        ('\u030F', 230, "ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕuѶѴѷѵ"),
        ('\u0311', 230, "ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"),
        ('\u031B', 216, "ƠOơoƯUưu"),
        ('\u0323', 220, "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy"),
        ('\u0324', 220, "ṲUṳu"),
        ('\u0325', 220, "ḀAḁa"),
        ('\u0326', 220, "ȘSșsȚTțt"),
        ('\u0327', 202, "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑdḨHḩh"),
        ('\u0328', 202, "ĄAąaĘEęeĮIįiŲUųuǪOǫo"),
        ('\u032D', 220, "ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"),
        ('\u032E', 220, "ḪHḫh"),
        ('\u0330', 220, "ḚEḛeḬIḭiṴUṵu"),
        ('\u0331', 220, "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"),
        ('\u3099', 8, "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔうゞゝ"),
        ('\u3099', 8, "ガカギキグクゲケゴコザサジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホヴウヷワ"),
        ('\u3099', 8, "ヸヰヹヱヺヲヾヽ"),
        ('\u309A', 8, "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"),
    ];

    /// <summary>With each letter taken apart, as in Unicode's form D. Names that look alike then compare so.</summary>
    public static string Apart(string text)
    {
        if (text.Length > LongestName || Ascii.IsValid(text)) return text;
        var apart = new StringBuilder();
        foreach (char letter in text) Append(apart, letter);
        return apart.ToString();
    }

    /// <summary>Whether they differ only in letter case and in how their accents are encoded.</summary>
    public static bool AreAlike(string a, string b) => Apart(a).Equals(Apart(b), StringComparison.OrdinalIgnoreCase);

    private static void Append(StringBuilder text, char letter)
    {
        if (letter - FirstSyllable is >= 0 and < Syllables and var syllable)
        {
            text.Append((char)(0x1100 + syllable / (Vowels * Endings)));
            text.Append((char)(0x1161 + syllable / Endings % Vowels));
            if (syllable % Endings > 0) text.Append((char)(0x11A7 + syllable % Endings));
        }
        else if (PartsOf(letter) is var (plain, mark))
        {
            Append(text, plain);
            Append(text, mark);
        }
        else
        {
            text.Insert(PlaceFor(text, ClassOf(letter)), letter);
        }
    }

    private static (char Plain, char Mark)? PartsOf(char letter)
    {
        foreach (var (mark, _, pairs) in Marks)
        {
            int at = pairs.IndexOf(letter);
            if (at % 2 == 0) return (pairs[at + 1], mark);
        }
        return null;
    }

    // A letter's marks stand in the order of their classes. No letter has more than a few.
    private static int PlaceFor(StringBuilder text, int markClass)
    {
        const int MostMarks = 4;
        int at = text.Length;
        int first = Math.Max(0, at - MostMarks);
        while (markClass > 0 && at > first && ClassOf(text[at - 1]) > markClass) at--;
        return at;
    }

    private static int ClassOf(char letter) => Array.Find(Marks, each => each.Mark == letter).Class;
}
