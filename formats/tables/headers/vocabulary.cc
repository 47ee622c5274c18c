#include "formats/tables/headers/vocabulary.h"

#include "absl/types/span.h"

namespace protean::formats {
namespace {

using M = Meaning;

// Languages: what people write themselves, and what most programs have in common.

constexpr Term kEnglish[] = {
    {M::kParent,
     "parent? parentpart? parentitem? parentassembly? parentmaterial? parentproduct? "
     "productassembly? assemblypart? assemblyitem? assembly? assy? nexthigherassembly? "
     "nextassembly? nha assemblyname *parent"},
    {M::kUsedOn, "usedin usedon"},
    {M::kWhole,
     "material? item? product? part? sku bom? mat# recipe? *product *item !name !desc !type !group "
     "!categor !class !status !famil !line !pos !rev"},
    {M::kMentionsChild, "*child *component *subpart *subitem *ingredient"},
    {M::kProductLike,
     "component? item? product? part? *component *product *item !qty !quantit !uom !unit !desc "
     "!type !variant"},
    {M::kOtherList, "*scrap *explod *byproduct *operation"},
    {M::kLevel,
     "level? bomlevel lvl lev lv explosionlevel indentlevel indenture indenturelevel indent "
     "structurelevel depth hierarchy hierarchylevel"},
    {M::kLevelLike, "*level *lvl !rev !stock !safety !change !price !msl"},
    {M::kFindNumber,
     "find? findnum fn balloon? bubble? callout? bomitem? item# position? pos? item"},
    {M::kRowNumber, "element outline? wbs structure? line? index row? seq? sequence? #"},
    {M::kChild, "child? childpart? childitem? componentpart? componentitem? componentmaterial?"},
    {M::kPartNumber, "part# pn internalpart# ipn art# material# mat# component# stock# sku?"},
    {M::kComponent, "component subpart? subitem? ingredient?"},
    {M::kPart, "part"},
    {M::kItemNumber, "item# product#"},
    {M::kItem, "item product"},
    {M::kMakerNumber,
     "mpn manufacturerpart? mfrpart? mfgpart? mfrpn mfgpn manufacturerpn manf# mfr# mfg# makerpn "
     "makerpart? *mpn *manufacturerpart *manufacturerspart *manufacturerpn *mfrpart *mfgpart "
     "*mfrpn *mfgpn *manfpart *manufpart !alt !subst !second !ame !status !lifecycle"},
    {M::kPartNumberLike,
     "*child *partno *partnum *ingredient !parent !assembly !manuf !mfr !mfg !suppl !vendor "
     "!distrib !seller !customer !old !legacy !alt"},
    {M::kDrawingNumber, "drawing#"},
    {M::kMaterial, "material"},
    {M::kIdentifier, "code id #"},
    {M::kReference, "reference ref"},
    {M::kSupplierNumber,
     "supplierpart? supplierpn vendorpart? vendorpn ordercode catalog# catalogue# *supplierpart "
     "*vendorpart *distributorpart *sellerpart"},
    {M::kName, "partname componentname itemname name"},
    {M::kDescription,
     "description desc title shortname plainname longname *descr !parent !assembly"},
    {M::kDesignation, "designation"},
    {M::kValue, "value val"},
    {M::kFootprint, "footprint package"},
    {M::kTrait,
     "size length dimensions thread device type spec specification norm standard material color "
     "colour voltage tolerance"},
    {M::kRevision,
     "partrev partrevision componentrev componentrevision childrev childrevision itemrev "
     "itemrevision revision? rev? revisionlevel revlevel"},
    {M::kParentRevision, "*parentrev *parentvers *bomrev *assemblyrev *assyrev *assemblyvers"},
    {M::kParentDescription, "*parentdesc *assemblydesc *assydesc parentname assemblyname"},
    {M::kQuantity,
     "qtyper quantityper perassemblyqty qtyperassembly quantityperassembly quantity qty "
     "componentquantity qnty quant pcs count amount usage *quantit *qty !denominator !total !ext "
     "!cum !roll !min !max !order !stock !hand !avail !scrap !pack !unitof !uom !base !fixed "
     "!overall !accum"},
    {M::kQuantityLike,
     "*qty *quantit *menge *cantidad !min !max !stock !hand !avail !lager !pack !reorder !lot "
     "!safety !econ !multiple !bestand !unit !einheit !break !onorder"},
    {M::kPlainNumber,
     "number used perboard perunit perassembly perkit needed required reqd noreqd nooff pieces "
     "units"},
    {M::kTotal,
     "totalquantity totalqty qtytotal quantitytotal extendedquantity extendedqty extqty "
     "cumulativequantity cumulativeqty *totalreq *totalqty *totalquant *totalneed *totalusage "
     "*totalcount *totalpcs *totalpieces *totalused *qtytotal *quantitytotal *requiredtotal "
     "*extqty *extendedq *extendedreq *cumqty *cumulativeq *accumulatedq *rollupq *rolledupq "
     "*overallq *grossreq *explodedq *totreq *totqty !cost !price !weight !mass !stock !hand "
     "!order"},
    {M::kBaseQuantity, "basequantity baseqty"},
    {M::kMeasure,
     "componentunit unitofmeasure? unitmeasure? unitofmeasurement quantityunit qtyunit uom um unit "
     "units baseunitofmeasure *unitofmeas *uom !size !weight !parent"},
    {M::kStart,
     "start startdate validfrom validfromdate from fromdate datefrom effectivefrom effective "
     "effectivedate effdate effectivestart effectivestartdate effectivitydate effectivityfrom "
     "dateeffective startingdate begin begindate datein since *validfrom *efffrom *effectivefrom "
     "*starteff *effstart *validitystart *startvalid !serial !unit !sn"},
    {M::kEnd,
     "end enddate validto validtodate validuntil validthru validthrough until to todate dateto "
     "thru through effectiveto effectiveuntil effectiveend effectiveenddate effectivityto "
     "endingdate expiry expirydate expirationdate obsoletedate expires expireson expiredate "
     "discontinuedate dateout *validto *effthru *effto *endeff *effend *validityend *endvalid "
     "*effectivethr *effectiveto !serial !unit !sn"},
    {M::kPlainDate, "date asof"},
    {M::kFromSerial,
     "serialrange uniteffectivity serialeffectivity fromunit? unitfrom startunit? firstunit? "
     "fromsn snfrom startsn *fromserial *serialfrom "
     "*serialnofrom *serialnumberfrom *startserial *serialstart *firstserial *fromenditemunit "
     "*fromunitn *effectivefromunit *effectivefromsn"},
    {M::kToSerial,
     "tounit? unitto endunit? lastunit? thruunit? tosn snto endsn *toserial *serialto *serialnoto "
     "*serialnumberto *endserial *serialend *lastserial *thruserial *throughserial *untilserial "
     "*toenditemunit *tounitn *effectivetounit *effectivetosn"},
    {M::kEndItem, "enditem? finishedgood? toplevel? topassembly? endproduct? model? product?"},
    {M::kDesignators,
     "designator designators references refdes refdesignator refs *designator *refdes"},
    {M::kAlternates,
     "alternates alternate? alternatives alternative? substitutes substitute? alt? altpart? altpn "
     "altmpn secondsource *alternat *substitut !bom !group !for !allow !desc !rank !prior !qty "
     "!quantit !uom !unit !name !price !cost !supplier !vendor"},
    {M::kAlternativeGroup,
     "*altgroup *alternategroup *alternativegroup *substitutegroup *substitutiongroup !rank"},
    {M::kAlternativeRank, "priority rank preference *grouprank"},
    {M::kStandsInFor,
     "replaces replacementfor primarypart? primaryitem? insteadof *alternatefor *alternativefor "
     "*alternativeto "
     "*alternateof *alternativeof *substitutefor *substitutesfor *substituteof *altfor"},
    {M::kVariant,
     "variant variants condition conditions validfor formodel formodels option options optioncode? "
     "optioncodes onlyfor appliesto applicability "
     "*forvariant *onvariant *invariant *variantcond *variantonly *usagecond *selectioncond"},
    {M::kNotFitted, "excludefrombom notfitted"},
    {M::kFitted, "fitted populate populated"},
    {M::kBillName,
     "alternativebom altbom bomalternative alternatebom bomusage *bomvers *bomvariant"},
    {M::kBillNumber, "bom# bomname billofmaterials# billofmaterial#"},
    {M::kBillContext, "alternative plant site configuration variant?"},
    {M::kPlacement,
     "x y op side layer rotation *section *operation *station *step *location *module *group "
     "*categor *subassembly *subsystem *purpose *usedfor *usage *where *area *zone *sheet *pos "
     "*midx *midy *center *seq *stage *phase *routing *function"},
    {M::kRemark, "findings workdone workperformed *remark *note *comment *memo *instruction"},
    {M::kMoneyOrMass, "*cost *price *weight *mass *amount"},
    {M::kBookkeeping,
     "*date *modified *created *changed *stock *link *url *datasheet *image *thumbnail *guid "
     "*status *total *scrap *level *qty *quantit *supplier *vendor *lead"},
    {M::kCode, "id rev ean upc gtin sku *revision *version *name !numberof"},
    {M::kUnitSerial, "unit? unitserial? machine? machineserial? equipment? asset?"},
    {M::kSerial, "newserial? installedserial? serial? sn componentserial?"},
    {M::kUnitType, "newtype newpart? order? configuration type model product? part? material#"},
    {M::kEventDate,
     "date at when builddate built builton servicedate deliverydate delivered manufactured "
     "installed installdate commissioned shipdate"},
    {M::kSlot, "position path slot"},
    {M::kInstalledIn, "whole parent? parentserial? installedin fittedin"},
    {M::kAction, "action event activity operation"},
    {M::kOldPart, "oldpart? old replaces replacedpart?"},
    {M::kLot, "lot? batch? newlot?"},
    {M::kTechnician, "technician engineer serviceengineer mechanic doneby performedby by"},
    {M::kWorkOrder, "workorder? wo? serviceorder? ticket? job?"},
    {M::kBillSheet, "parts components *bom *billofmat *partslist *partlist"},
    {M::kOtherSheet,
     "*price *pricing *cost *purchas order orders *ordering *orderlist stock *inventory *supplier "
     "*vendor *quote *history changes *changelog *revision *shopping old *archive"},
};

constexpr Term kGerman[] = {
    {M::kParent,
     "baugruppe? baugruppen# vater? vaterartikel? vaterteil? oberteil? oberbaugruppe? "
     "kopfmaterial? kopfartikel? hauptartikel? stückliste? stücklisten# erzeugnis? *übergeordnet "
     "*eltern"},
    {M::kWhole, "produkt? artikel? teil? teile# sach# *produkt *artikel !typ !grupp"},
    {M::kMentionsChild, "*komponente *unterteil *einzelteil"},
    {M::kProductLike,
     "komponente? artikel? produkt? *komponente *produkt *artikel !menge !einheit"},
    {M::kOtherList, "*ausschuss *aufgelöst *nebenprodukt"},
    {M::kLevel,
     "stufe? ebene? strukturstufe auflösungsstufe stücklistenstufe baustufe strukturebene "
     "hierarchie hierarchieebene"},
    {M::kLevelLike, "*ebene *stufe !preis"},
    {M::kFindNumber, "positions# objekt"},
    {M::kRowNumber, "gliederung struktur? lfd#"},
    {M::kPartNumber, "sach# teile# teil# artikel# komponenten# komponente# bauteil# ident#"},
    {M::kComponent, "komponente unterteil? einzelteil?"},
    {M::kPart, "teil bauteil"},
    {M::kItemNumber, "produkt#"},
    {M::kItem, "artikel produkt"},
    {M::kMakerNumber, "herstellerteile# herstellerartikel# hersteller#"},
    {M::kPartNumberLike, "*artikelnr *artikelnum !herstell !liefer !kunde"},
    {M::kDrawingNumber, "zeichnungs#"},
    {M::kSupplierNumber, "bestell# lieferantenartikel#"},
    {M::kName, "benennung bezeichnung bauteilname teilename artikelname"},
    {M::kDescription, "beschreibung kurztext *bezeichnung *kurztext !baugruppe"},
    {M::kValue, "wert"},
    {M::kFootprint, "gehäuse bauform"},
    {M::kTrait, "größe länge abmessung abmessungen maße gewinde typ werkstoff farbe"},
    {M::kRevision, "revisionsstand änderungsindex änderungsstand"},
    {M::kParentRevision, "*baugruppenrev"},
    {M::kParentDescription, "baugruppenbezeichnung baugruppenbenennung"},
    {M::kQuantity,
     "menge komponentenmenge anzahl stückzahl einsatzmenge anz stk stück *menge *anzahl !gesamt "
     "!kum !bestell !lager !ausschuss !einheit !basis"},
    {M::kTotal, "gesamtmenge mengegesamt gesamtanzahl gesamtbedarf gesamtstückzahl anzahlgesamt"},
    {M::kBaseQuantity, "basismenge"},
    {M::kMeasure, "mengeneinheit me einheit !gewicht"},
    {M::kStart,
     "gültigab gültigvon gültigseit ab von beginn startdatum gültigkeitsbeginn *gültigab !serien"},
    {M::kEnd, "gültigbis bis ende enddatum gültigkeitsende *gültigbis !serien"},
    {M::kPlainDate, "datum stichtag"},
    {M::kFromSerial, "*abserien *vonserien *seriennummervon *seriennummerab *seriennrvon"},
    {M::kToSerial, "*bisserien *seriennummerbis *seriennrbis"},
    {M::kEndItem, "produkt? endprodukt?"},
    {M::kDesignators, "referenz bezeichner bmk"},
    {M::kAlternates, "ersatztyp !stückliste !gruppe"},
    {M::kAlternativeGroup, "alternativgruppe ausweichgruppe"},
    {M::kStandsInFor, "ersatzfür alternativezu alternativefür"},
    {M::kVariant, "variante varianten nurfür giltfür *aufvariante *fürvariante"},
    {M::kNotFitted, "nichtbestückt nichtbestücken"},
    {M::kFitted, "bestückt bestücken"},
    {M::kBillName, "*stücklistenalt *stücklistenvers"},
    {M::kBillContext, "werk konfiguration"},
    {M::kPlacement, "*vorgang *arbeitsgang *einbauort *gruppe *bereich"},
    {M::kRemark, "*bemerkung *hinweis *kommentar *notiz"},
    {M::kMoneyOrMass, "*preis *gewicht *kosten"},
    {M::kBookkeeping, "*datum *lager *lieferant *gesamt"},
    {M::kUnitSerial, "gerät? geräte# anlage? anlagen# maschine? maschinen#"},
    {M::kSerial, "neueserien# neuesn serien# fabrik#"},
    {M::kUnitType, "neuertyp neuesteil auftrag? auftrags# typ modell produkt? artikel?"},
    {M::kEventDate, "datum baudatum lieferdatum servicedatum inbetriebnahme"},
    {M::kSlot, "einbauort einbauposition"},
    {M::kInstalledIn, "eingebautin"},
    {M::kAction, "aktion vorgang maßnahme"},
    {M::kOldPart, "altesteil"},
    {M::kLot, "charge? chargen# los?"},
    {M::kTechnician, "techniker monteur"},
    {M::kWorkOrder, "arbeitsauftrag? serviceauftrag?"},
    {M::kBillSheet, "*stückliste *teileliste"},
    {M::kOtherSheet, "*preis *einkauf *bestell *lager *liefer *kosten *änderung"},
};

constexpr Term kFrench[] = {
    {M::kParent,
     "ensemble? assemblage? composé? père? articlepère? articleparent? articlecomposé? "
     "nomenclature?"},
    {M::kWhole, "article? produit? modèledarticle"},
    {M::kMentionsChild, "*composant *fils *enfant"},
    {M::kProductLike, "composant? article? produit? *composant *produit *article !qté"},
    {M::kLevel, "niveau niv"},
    {M::kFindNumber, "repère? rep"},
    {M::kChild, "fils? enfant? articlefils? articlecomposant?"},
    {M::kPartNumber, "article# darticle# pièce# composant# référenceinterne"},
    {M::kComponent, "composant"},
    {M::kPart, "pièce"},
    {M::kItemNumber, "produit#"},
    {M::kItem, "article produit"},
    {M::kMakerNumber, "fabricant# constructeur#"},
    {M::kDrawingNumber, "plan#"},
    {M::kSupplierNumber, "fournisseur#"},
    {M::kName, "nom libellé intitulé"},
    {M::kValue, "valeur"},
    {M::kFootprint, "empreinte boîtier"},
    {M::kTrait, "taille longueur matière matériau couleur"},
    {M::kRevision, "indice"},
    {M::kQuantity, "quantité qté *qté !commande"},
    {M::kPlainNumber, "nombre nb nbre"},
    {M::kTotal, "quantitétotale qtétotale"},
    {M::kBaseQuantity, "quantitédebase"},
    {M::kMeasure, "unitédemesure unité udm"},
    {M::kStart, "début datedébut datededébut validedu valableàpartirdu datedeffet *débutdevalid"},
    {M::kEnd, "fin datefin datedefin valideau validejusquau valablejusquau *findevalid"},
    {M::kEndItem, "produitfini?"},
    {M::kDesignators, "repèrestopo repèretopo repèretopologique"},
    {M::kAlternates, "remplaçant équivalent équivalents"},
    {M::kVariant, "variantes *surlesvariante *auxvariante"},
    {M::kNotFitted, "nonmonté noncâblé"},
    {M::kBillContext, "usine"},
    {M::kRemark, "*remarque *observation"},
    {M::kMoneyOrMass, "*prix *coût *poids"},
    {M::kUnitSerial, "équipement? appareil?"},
    {M::kSerial, "série# nouveaunumérodesérie"},
    {M::kUnitType, "nouveautype modèle produit? article?"},
    {M::kEventDate, "datedefabrication datedelivraison miseenservice datedintervention"},
    {M::kSlot, "emplacement"},
    {M::kInstalledIn, "installédans montédans"},
    {M::kOldPart, "anciennepièce"},
    {M::kTechnician, "technicien intervenant"},
    {M::kWorkOrder, "ordredetravail? bondetravail?"},
    {M::kBillSheet, "*nomenclature"},
    {M::kOtherSheet, "*prix *tarif *achat *fournisseur"},
};

constexpr Term kSpanish[] = {
    {M::kParent, "padre? conjunto? ensamble? ensamblaje? artículopadre? productopadre?"},
    {M::kWhole, "artículo? producto?"},
    {M::kMentionsChild, "*hijo"},
    {M::kProductLike, "componente? artículo? producto? *artículo !cantidad !unidad"},
    {M::kLevel, "nivel"},
    {M::kFindNumber, "posición marca# elemento?"},
    {M::kChild, "hijo? artículohijo?"},
    {M::kPartNumber, "artículo# pieza# parte# componente# referenciainterna"},
    {M::kComponent, "componente"},
    {M::kPart, "pieza parte"},
    {M::kItemNumber, "producto#"},
    {M::kItem, "artículo producto"},
    {M::kMakerNumber, "fabricante#"},
    {M::kDrawingNumber, "plano#"},
    {M::kIdentifier, "código cod"},
    {M::kReference, "referencia"},
    {M::kSupplierNumber, "proveedor#"},
    {M::kName, "nombre denominación designación"},
    {M::kValue, "valor"},
    {M::kFootprint, "huella encapsulado"},
    {M::kTrait, "tamaño longitud medida tipo"},
    {M::kQuantity, "cantidad cant ctd cdad *cantidad !pedido"},
    {M::kPlainNumber, "unidades uds"},
    {M::kTotal, "cantidadtotal canttotal"},
    {M::kBaseQuantity, "cantidadbase"},
    {M::kMeasure, "unidaddemedida unidad ud"},
    {M::kStart, "desde inicio fechainicio fechadeinicio *válidodesde *vigentedesde"},
    {M::kEnd, "hasta fechafin fechadefin *válidohasta *vigentehasta"},
    {M::kPlainDate, "fecha"},
    {M::kDesignators, "designador designadores"},
    {M::kAlternates, "sustituto sustitutos"},
    {M::kVariant, "*envariante"},
    {M::kNotFitted, "nomontar"},
    {M::kBillContext, "planta centro"},
    {M::kRemark, "*observacion *nota *comentario"},
    {M::kMoneyOrMass, "*precio *peso"},
    {M::kUnitSerial, "equipo? máquina?"},
    {M::kUnitType, "nuevotipo tipo modelo producto? artículo?"},
    {M::kEventDate, "fecha fechadefabricación fechadeentrega"},
    {M::kSlot, "posición"},
    {M::kInstalledIn, "instaladoen"},
    {M::kAction, "acción"},
    {M::kOldPart, "piezaanterior"},
    {M::kLot, "lote?"},
    {M::kTechnician, "técnico"},
    {M::kWorkOrder, "ordendetrabajo?"},
    {M::kBillSheet, "ldm *listademateriales *despiece"},
    {M::kOtherSheet, "*precio *compra *proveedor"},
};

constexpr Term kItalian[] = {
    {M::kParent, "assieme? articolopadre? distinta? distintabase?"},
    {M::kWhole, "articolo? prodotto?"},
    {M::kMentionsChild, "*figlio"},
    {M::kProductLike, "articolo? prodotto? *articolo *prodotto !qtà"},
    {M::kLevel, "livello liv"},
    {M::kFindNumber, "posizione"},
    {M::kChild, "figlio? articolofiglio?"},
    {M::kPartNumber, "articolo# particolare# pezzo#"},
    {M::kPart, "particolare pezzo"},
    {M::kItemNumber, "prodotto#"},
    {M::kItem, "articolo prodotto"},
    {M::kMakerNumber, "produttore# costruttore#"},
    {M::kDrawingNumber, "disegno#"},
    {M::kIdentifier, "codice"},
    {M::kReference, "riferimento rif"},
    {M::kSupplierNumber, "fornitore#"},
    {M::kName, "nome denominazione"},
    {M::kValue, "valore"},
    {M::kTrait, "dimensioni lunghezza materiale colore"},
    {M::kRevision, "revisione"},
    {M::kQuantity, "quantità qtà *qtà !ordin"},
    {M::kPlainNumber, "pezzi"},
    {M::kTotal, "quantitàtotale qtàtotale"},
    {M::kBaseQuantity, "quantitàbase"},
    {M::kMeasure, "unitàdimisura unità"},
    {M::kStart, "dal inizio datainizio *validodal *iniziovalid"},
    {M::kEnd, "al fine datafine validoal *validofino *finevalid"},
    {M::kPlainDate, "data"},
    {M::kDesignators, "riferimenti"},
    {M::kAlternates, "sostituto sostituti"},
    {M::kVariant, "varianti *allevarianti *suvarianti"},
    {M::kNotFitted, "nonmontato"},
    {M::kBillContext, "stabilimento"},
    {M::kMoneyOrMass, "*prezzo"},
    {M::kUnitSerial, "macchina? impianto?"},
    {M::kSerial, "nuovamatricola matricola?"},
    {M::kUnitType, "nuovotipo modello prodotto? articolo?"},
    {M::kEventDate, "data datadiproduzione datadiconsegna"},
    {M::kSlot, "posizione"},
    {M::kInstalledIn, "installatoin installatosu"},
    {M::kAction, "azione intervento"},
    {M::kLot, "lotto?"},
    {M::kWorkOrder, "ordinedilavoro? commessa?"},
    {M::kBillSheet, "*distinta"},
    {M::kOtherSheet, "*prezz *listino *acquist *fornitor"},
};

// Systems: the words that are their own.

constexpr Term kSap[] = {
    {M::kParent, "headermaterial?"},
    {M::kMentionsChild, "idnrk"},
    {M::kWhole, "matnr"},
    {M::kFindNumber, "posnr"},
    {M::kChild, "idnrk"},
    {M::kDescription, "maktx ojtxp"},
    {M::kBaseQuantity, "bmeng"},
    {M::kMeasure, "meins un bun"},
    {M::kStart, "datuv"},
    {M::kEnd, "datub"},
    {M::kAlternativeGroup, "alpgr *altitemgroup *alternativeitemgroup"},
    {M::kAlternativeRank, "alprf"},
    {M::kVariant, "objectdependencies beziehungswissen"},
    {M::kBillName, "stlal stlan"},
    {M::kBillNumber, "stlnr"},
    {M::kBillContext, "werks"},
    {M::kPlacement, "sortstring sortf"},
};

constexpr Term kOdoo[] = {
    {M::kParent, "producttmpl#"},
    {M::kChild, "bomlinescomponent bomlineidsproduct#"},
    {M::kQuantity, "bomlinesquantity bomlineidsproductqty"},
    {M::kVariant, "*applyonvariant *attributevalue"},
    {M::kBillNumber, "external#"},
    {M::kBillContext, "productvariant"},
};

constexpr Term kErpNext[] = {
    {M::kMentionsChild, "itemcodeitems"},
    {M::kChild, "itemcodeitems"},
    {M::kQuantity, "qtyitems"},
};

constexpr Term kDynamics[] = {
    {M::kParent, "productionbom# manufactureditem?"},
    {M::kBaseQuantity, "perseries quantitydenominator"},
    {M::kMeasure, "productunitsymbol"},
    {M::kBillName, "versioncode"},
};

// Oracle, NetSuite and Epicor.
constexpr Term kOtherErp[] = {
    {M::kMentionsChild, "*memberitem *mtlpart"},
    {M::kFindNumber, "itemseq itemsequence mtlseq"},
    {M::kChild, "memberitem? mtlpart?"},
    {M::kEnd, "disabledate"},
    {M::kBillName, "altmethod alternatedesignator alternatebomdesignator"},
};

// KiCad, Altium, Eagle and EasyEDA, and the shops that their lists are made for.
constexpr Term kBoardEditors[] = {
    {M::kLibraryName, "libref designitem#"},
    {M::kSupplierNumber,
     "lcscpart? jlcpcbpart? lcsc? digikey? mouser? farnell? newark? mcmaster? mcmastercarr? "
     "*lcscpart *digikeypart *digikeypn *mouserpart *mouserpn"},
    {M::kValue, "comment"},
    {M::kFootprint, "pcbfootprint pattern"},
    {M::kNotFitted, "dnp dnm dnf dni donotpopulate donotplace donotload donotmount donotfit"},
};

// A header that contains the word of a parent, a part or a quantity may be about one of these.
constexpr absl::string_view kOtherSubjects =
    "!desc !bezeichn !benenn !text !rev !version !type !class !status !cost !price !preis !prix "
    "!precio !prezzo !weight !gewicht !date !datum !alternat !substit !ersatz !indicator !flag "
    "!group !categor";
constexpr absl::string_view kAmountsAndLevels = "!qty !quantit !menge !level !unit !uom";

constexpr Term kExceptions[] = {
    {M::kParent, kOtherSubjects},         {M::kParent, kAmountsAndLevels},
    {M::kPartNumberLike, kOtherSubjects}, {M::kPartNumberLike, kAmountsAndLevels},
    {M::kMakerNumber, kOtherSubjects},    {M::kSupplierNumber, kOtherSubjects},
    {M::kQuantity, kOtherSubjects},
};

}  // namespace

std::vector<Term> AllTerms() {
  const absl::Span<const Term> groups[] = {kEnglish,  kGerman,   kFrench,       kSpanish,
                                           kItalian,  kSap,      kOdoo,         kErpNext,
                                           kDynamics, kOtherErp, kBoardEditors, kExceptions};
  std::vector<Term> terms;
  for (const absl::Span<const Term> group : groups) {
    terms.insert(terms.end(), group.begin(), group.end());
  }
  return terms;
}

}  // namespace protean::formats
