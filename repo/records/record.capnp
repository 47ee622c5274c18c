# The records of the commit log; see docs/storage.md.
# Stored records are hashed and never rewritten, so only ever append fields, and say in
# model/format.cc which format they need.
# A field of type UInt8 holds the number of the model's enumeration of the same name.

@0xd3c1f7a95e2b8c41;

using Cxx = import "/capnp/c++.capnp";
$Cxx.namespace("protean::repo::record");

# Ends a commit. The commit's hash is the SHA-256 of this message.
struct Seal {
  number @0 :UInt64;
  previous @1 :Data;  # The hash of the commit before; zeros in the first.
  changes @2 :Data;   # The SHA-256 of the commit's Piece messages, one after another.
  recorded @3 :Int64;  # Like every instant, UTC microseconds since 1970.
  author @4 :Text;
  message @5 :Text;
  action @6 :Text;
  conformance @7 :UInt8;
  isA @8 :UInt8;
  hasPart @9 :UInt8;
  reverts :union {
    nothing @10 :Void;
    commit @11 :UInt64;
  }
  format @12 :UInt8 = 1;  # What it takes to read the log up to here.
  # Format 2.
  reviewers @13 :List(Text);
  changesRequired @14 :Bool;
  change @15 :Text;
  requestKey @16 :Text;  # With the next, a RequestKey. A program that skips them reads all else right.
  requestDigest @17 :Text;
}

# What one commit does to one generic object during one stretch of effective time.
struct Piece {
  name @0 :Text;
  ordinal @1 :UInt32;  # Among the pieces of this object in this commit, from 0.
  stated @2 :List(Statement);
  withdrawn @3 :List(Basis);  # The instant and the commit of each.
  added @4 :List(Boundary);
  removed @5 :List(Int64);

  # Statements and boundaries refer to objects by position, and objects to elements and headings.
  objects @6 :List(Object);
  elements @7 :List(Element);
  headings @8 :List(Heading);

  # The whole timeline once the commit is made.
  lastNumber @9 :UInt32;
  empty @10 :Bool;  # It has no boundary.
  first @11 :Int64;
  last @12 :Int64;
  retired @13 :Bool;  # The last boundary is a retirement.
}

struct Boundary {
  from @0 :Int64;
  number @1 :UInt32;  # 0 for a retirement, which has no object.
  object @2 :UInt32;
  cause @3 :UInt8;
  causeObject @4 :Text;
}

struct Statement {
  at @0 :Int64;
  union {
    mention @1 :Void;
    whole @2 :UInt32;
    lines @3 :UInt32;
    patch @4 :Patch;
    retirement @5 :Void;
    label @6 :Text;
    approval @7 :Approval;
    review @8 :ChangeStep;  # Format 2.
    renaming @9 :Renaming;
    service @10 :Service;
    campaign @11 :CampaignStep;
  }

  struct Patch {
    heading @0 :Heading;
    basis @1 :Basis;
    dropsBasis @2 :Bool;
    dropped @3 :List(UInt32);
    set @4 :List(UInt32);
    formerHeading @5 :Heading;
    addressee @6 :Text;
    restated @7 :List(UInt32);
  }
  struct Renaming {
    object @0 :Text;
    name @1 :Text;
  }
  struct Approval {
    party @0 :Text;
    stamp @1 :Text;
  }
}

# A step of a change under review. It is stated under the name "\x01change/NAME".
struct ChangeStep {
  kind @0 :UInt8;
  author @1 :Text;
  message @2 :Text;
  dated @3 :Bool;
  date @4 :Int64;
  party @5 :Text;
  edits @6 :List(ObjectEdit);
}

struct ObjectEdit {
  object @0 :Text;
  heading @1 :HeadingEdit;
  elements @2 :List(ElementEdit);
  remarks @3 :List(Statement);  # Their instants mean nothing.
  withdrawn @4 :Bool;

  # A side that is left out is "not there".
  struct HeadingEdit {
    before @0 :Heading;
    after @1 :Heading;
  }
  struct ElementEdit {
    before @0 :Element;
    after @1 :Element;
  }
}

struct Object {
  heading @0 :UInt32;
  elements @1 :List(UInt32);
  basis @2 :Basis;
  delta @3 :Delta;  # If present, `elements` are set on top of another version's.

  struct Delta {
    base @0 :UInt32;        # A version of the same generic object.
    generation @1 :UInt32;  # How many changes lie between this and an object without a delta.
    dropped @2 :List(UInt32);
  }
}

struct Heading {
  role @0 :UInt8;
  abstract @1 :Bool;
  mixin @2 :Bool;
  selfContained @3 :Bool;
  parent @4 :Text;
  mixins @5 :List(Text);
  lineage @6 :List(Text);
}

struct Basis {
  at @0 :Int64;
  known @1 :UInt64;
}

struct Reference {
  name @0 :Text;
  version @1 :UInt32;
}

struct Step {
  name @0 :Text;
  origin @1 :Text;
  index @2 :UInt32;
}

struct Value {
  union {
    unknown @0 :Void;
    none @1 :Void;
    truth @2 :Bool;
    integer @3 :Int64;
    rational @4 :Text;  # `0.85` or `1/3`.
    text @5 :Text;
    instant @6 :Int64;
    symbol @7 :Text;
    reference @8 :Reference;
    fitted @9 :Reference;
  }
}

struct Expression {
  union {
    literal :group {
      value @0 :Value;
      unit @1 :Text;
    }
    read :group {
      path @2 :List(Step);
      enclosing @3 :Text;
    }
    isA :group {
      subject @4 :Expression;  # A `read`.
      type @5 :Text;
    }
    operation :group {
      operator @6 :UInt8;
      operands @7 :List(Expression);
    }
  }
}

struct Bounds {
  min @0 :UInt32;
  max @1 :UInt32;
  bounded @2 :Bool;
}

struct Element {
  owner @0 :List(Step);
  origin @1 :Text;
  union {
    # The commonest element, kept small: a line with a generic part and a whole quantity only.
    plainLine :group {
      part @2 :Text;
      quantity @3 :Int32;
    }
    line @4 :Line;
    attribute @5 :Attribute;
    part @6 :Part;
    assignment @7 :Assignment;
    fixation @8 :Fixation;
    definition @9 :Definition;
    rule @10 :Rule;
    option @11 :Option;
    optionGroup @12 :Group;
    classification @13 :Classification;
    relationship @14 :Relationship;
    table @15 :Table;
    procedure @16 :Procedure;
    party @17 :Text;
    swap @18 :Swap;
    waiver @19 :Step;
    revision @20 :Text;
    successor @21 :Successor;
    laterRules @22 :Basis;
    document @23 :Document;
  }
}

struct Line {
  part @0 :Reference;
  quantity @1 :Value;
  unit @2 :Text;
  formula @3 :Expression;
  condition @4 :Expression;
  details @5 :Details;

  struct Details {
    item @0 :Text;
    designators @1 :List(Text);
    alternates @2 :List(Reference);
    notes @3 :List(Option.Note);
  }
}

struct Attribute {
  name @0 :Text;
  kind @1 :UInt8;
  level @2 :UInt8;
  optional @3 :Bool;
  unit @4 :Text;
  symbols @5 :List(Text);
  referent @6 :Text;
  range @7 :NumberRange;  # Format 2.
}

# An end that is left out is open.
struct NumberRange {
  min @0 :Value;
  max @1 :Value;
}

struct Part {
  name @0 :Text;
  type @1 :Reference;
  min @2 :UInt32;
  max @3 :UInt32;
  indexed @4 :Bool;
}

struct Assignment {
  target @0 :Step;
  value @1 :Value;
  mark @2 :UInt8;
}

struct Fixation {
  target @0 :List(Step);
  value @1 :Value;
}

struct Definition {
  target @0 :List(Step);
  formula @1 :Expression;
}

struct Rule {
  name @0 :Text;
  condition @1 :Expression;
  message @2 :Text;
}

struct Option {
  name @0 :Text;
  under @1 :Text;
  notes @2 :List(Note);

  struct Note {
    name @0 :Text;
    value @1 :Value;
  }
}

struct Group {
  name @0 :Text;
  bounds @1 :Bounds;
  members @2 :List(Text);
}

struct Classification {
  name @0 :Text;
  kind @1 :UInt8;
}

struct Relationship {
  left @0 :List(Text);
  kind @1 :UInt8;
  right @2 :List(Text);
  bounds @3 :Bounds;
}

struct Table {
  name @0 :Text;
  columns @1 :List(Column);
  cells @2 :List(UInt32);  # Row by row; each is a position in its column's values.

  struct Column {
    path @0 :List(Step);
    values @1 :List(Value);
    patterns @2 :List(Pattern);  # Format 2.
  }
  # What the entry at `position` of a column allows; `values` holds an unknown there.
  struct Pattern {
    position @0 :UInt32;
    union {
      anyValue @1 :Void;
      members @2 :List(Value);
      range @3 :NumberRange;
    }
  }
}

struct Procedure {
  fixes @0 :Text;
  target @1 :List(Step);
  priority @2 :Int32;
  formula @3 :Expression;
  by @4 :List(Step);
  descending @5 :Bool;
}

struct Swap {
  oldPart @0 :Text;
  newPart @1 :Reference;
  basis @2 :Basis;
  lot @3 :Text;
  place @4 :List(Text);
}

struct Successor {
  part @0 :Text;
  wholes @1 :List(Text);
}

struct Service {
  tasks @0 :List(Task);
  place @1 :List(Text);
  event @2 :Text;
  author @3 :Text;
  message @4 :Text;
  corrects @5 :Bool;
  holders @6 :List(Text);

  struct Task {
    kind @0 :UInt8;
    subject @1 :Text;
    value @2 :Text;
    basis @3 :Basis;
    edit @4 :UInt8;
  }
}

struct CampaignStep {
  part @0 :Text;
  lot @1 :Text;
  serials @2 :Text;
  condition @3 :Text;
  exempted @4 :Text;
}

struct Document {
  name @0 :Text;
  sha256 @1 :Text;  # In hexadecimal.
  size @2 :UInt64;
}
