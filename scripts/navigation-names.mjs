// The properties that the browser's builds of navigation may rename. A name that is missing here only costs bytes.
// None may be public, be read by a string, or be used of anything that the browser makes: a test holds them to that.
export const INTERNAL_NAMES = `
  action ancestors announce area areaNamed areasAround arrive arrows attributeNamesOf attributeOf autofocusIn bestFor
  bestIn bestOfAll border bound boundOf boundsOf byId byNode canBringIn candidatesOn carrier change childrenOf clips
  closest confirm consider count coverOf covers coverWithinDocument current currentScreen descend describe dialogs
  draw drawSoon edges element elementOf endItem entersScrollers entryOf events fadings findModal first firstIn
  firstItem flawOf flow flowOf follow followScroll forget forgetAll forgetFrames forgetPlace forgetRestyled front gap
  groupAround groupOf halves handlers hasBackground heirIn heirOnCover heirOnNewScreen heirOnTrail held high hitsAt
  holders holds hooks idOf ids ifOpen innermost isControl isFaded isGroup isInTopLayer isItem isLost isModal isOpen
  isPaused isPinned isPlacedLikeFocus isRoot isSearchedAlone isTransparent isWithin item itemOf itemsIn keeper known
  knownCarrier knownEdges knownFlow knownParts knownTree knownWindow land latest layer lineage listeners look low made
  members merit model moveBy report nearestIn node note noted noteFocus numbered observer obstacleTo offset
  offsets onAction onArrow onBlur onChange onFocus onKey onRelease options order origin originsOf overflows
  ownObstacleTo page paints parts partsOf peerOf placementOf placements placeNamed placeOf places plan port ports
  ranksGroups reach read rear recall recent refresh release rememberedIn restyled roomOf rooms root rootNode route
  routeInOrder routeOf router rulesOf samplesAround scope scoreOf scroller scrolls scrollsWith search searched
  setPaused settings settle settleSoon sharedWith shift show shownPartsOf shows sight skipped slidesOutFrom
  spotNamed spotOf spots stopNamed stops stopsById surface sweep tagOf takesPointer terrain thing time timer toTop
  trail tree trees turn unopened viewportOf visit warned wasEmptied watcher window wishOf wraps zoneNamed zones
`.match(/\w+/g);
