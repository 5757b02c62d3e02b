// OHIF ships no types. These are the parts of it that the plugin uses.
import type * as cornerstone from '@cornerstonejs/core';
import type * as cornerstoneTools from '@cornerstonejs/tools';
import type { Dataset } from '@vessel3d/dicom/read';
import type { ReactElement } from 'react';

export type Cornerstone = typeof cornerstone;
export type CornerstoneTools = typeof cornerstoneTools;

export interface DisplaySet {
  displaySetInstanceUID: string;
  StudyInstanceUID: string;
  SOPClassHandlerId: string;
  instances: Dataset[];
}

export interface Publisher<Event extends string> {
  EVENTS: Record<Event, string>;
  subscribe(event: string, listener: (detail: never) => void): { unsubscribe(): void };
}

export interface ToolBinding {
  mouseButton?: number;
  numTouchPoints?: number;
}

export type ToolsByMode = Partial<
  Record<
    'active' | 'passive' | 'enabled' | 'disabled',
    { toolName: string; bindings?: ToolBinding[]; configuration?: object }[]
  >
>;

export interface ToolbarButton {
  id: string;
  uiType: string;
  props: { icon: string; label: string; tooltip?: string; commands: unknown; evaluate: unknown };
}

export interface Hotkey {
  commandName: string;
  commandOptions?: object;
  label: string;
  keys: string[];
}

export interface MeasurementService extends Publisher<'MEASUREMENT_REMOVED'> {
  createSource(name: string, version: string): object;
  addMapping(
    source: object,
    type: string,
    criteria: object[],
    toAnnotation: () => void,
    toMeasurement: () => void,
  ): void;
  addRawMeasurement(
    source: object,
    type: string,
    data: object,
    toMeasurement: () => object,
  ): unknown;
  getMeasurement(uid: string): object | undefined;
  remove(uid: string): void;
  clearMeasurements(): void;
  jumpToMeasurement: (viewportId: string, uid: string) => void;
}

export interface Services {
  cornerstoneViewportService: Publisher<'VIEWPORT_DATA_CHANGED'> & {
    getCornerstoneViewport(viewportId: string): cornerstone.Types.IViewport | null | undefined;
    destroy(): void;
  };
  customizationService: {
    getCustomization(id: string): unknown;
    setCustomizations(customizations: Record<string, unknown>): void;
  };
  displaySetService: Publisher<'DISPLAY_SETS_ADDED' | 'DISPLAY_SETS_CHANGED'> & {
    getActiveDisplaySets(): DisplaySet[];
    getDisplaySetByUID(uid: string): DisplaySet | undefined;
    makeDisplaySets(
      instances: Dataset[],
      options: { madeInClient: boolean; settings?: object },
    ): DisplaySet[];
    _broadcastEvent(event: string, data: unknown): void;
    deleteDisplaySet(uid: string): void;
  };
  hangingProtocolService: {
    addCustomAttribute(
      id: string,
      name: string,
      valueOf: (displaySet: DisplaySet) => unknown,
    ): void;
    setProtocol(
      id: string,
      options: { stageId: string; displaySetSelectorMap: Record<string, string[]> },
    ): void;
    getState(): { activeStudyUID: string; stageId?: string };
    protocols: Map<string, unknown>;
    addProtocol(id: string, protocol: object): void;
  };
  measurementService: MeasurementService;
  panelService: { activatePanel(id: string, opens: boolean): void };
  segmentationService: { destroy(): void };
  syncGroupService: { destroy(): void };
  toolbarService: {
    register(buttons: ToolbarButton[]): void;
    updateSection(section: string, buttonIds: string[]): void;
    refreshToolbarState(props: { viewportId: string }): void;
  };
  toolGroupService: {
    createToolGroupAndAddTools(id: string, tools: ToolsByMode): void;
    destroy(): void;
  };
  uiModalService: {
    show(dialog: {
      title: string;
      content(): ReactElement;
      shouldCloseOnOverlayClick?: boolean;
      containerClassName?: string;
    }): void;
    hide(): void;
  };
  uiNotificationService: {
    show(notice: {
      title: string;
      message: string;
      type: 'info' | 'success' | 'warning' | 'error';
      duration?: number;
    }): void;
  };
  userAuthenticationService: { getAuthorizationHeader(): Record<string, string> | undefined };
  viewportGridService: {
    setDisplaySetsForViewport(change: {
      viewportId: string;
      displaySetInstanceUIDs: string[];
    }): void;
    getState(): {
      activeViewportId: string;
      viewports: Map<string, { displaySetInstanceUIDs?: string[] }>;
    };
  };
}

interface Query {
  studyInstanceUID: string;
  queryParams?: Record<string, string | number>;
}

/** One match of a search, as DICOM JSON. */
export type Found = Record<string, { Value?: unknown[] } | undefined>;

export interface DicomWebClient {
  headers: Record<string, string>;
  retrieveInstance(instance: {
    studyInstanceUID: string;
    seriesInstanceUID: string;
    sopInstanceUID: string;
  }): Promise<ArrayBuffer>;
  wadoURL: string;
  /** `retrieveInstance` refuses every list of media types. */
  _httpGetMultipartApplicationDicom(
    url: string,
    mediaTypes: { mediaType: string; transferSyntaxUID: string }[],
  ): Promise<ArrayBuffer[]>;
  searchForSeries(query: Query): Promise<Found[] | null>;
  searchForInstances(query: Query & { seriesInstanceUID?: string }): Promise<Found[] | null>;
}

export interface ListedStudy {
  studyInstanceUid: string;
  /** The Patient ID. */
  mrn?: string;
  /** As YYYYMMDD. */
  date?: string;
}

export interface ListedSeries {
  seriesInstanceUid: string;
  modality?: string;
  seriesNumber?: number | string;
  description?: string;
  numSeriesInstances?: number;
}

export interface DataSource {
  query: {
    studies: { search(filter: Record<string, unknown>): Promise<ListedStudy[]> };
    series: { search(studyUid: string): Promise<ListedSeries[]> };
  };
  getConfig?(): { name?: string; wadoRoot?: string };
  getImageIdsForDisplaySet(displaySet: DisplaySet): string[];
  getImageIdsForInstance(image: { instance: Dataset; frame?: number }): string;
  deleteStudyMetadataPromise?(key: string): void;
  retrieve: {
    series: { metadata(request: { StudyInstanceUID: string; filters: object }): Promise<unknown> };
    bulkDataURI?(request: {
      StudyInstanceUID: string;
      BulkDataURI: string;
    }): Promise<ArrayBuffer | undefined>;
    getWadoDicomWebClient?(): DicomWebClient;
    prefetchInstanceFrames?(request: { instance: Dataset; imageId: string }): {
      done: Promise<boolean>;
    };
  };
  store: { dicom(file: ArrayBuffer): Promise<void> };
}

/** What OHIF hands to every module getter and lifecycle hook. */
export interface Managers {
  servicesManager: { services: Services };
  commandsManager: { runCommand(name: string, options?: object): unknown };
  extensionManager: {
    getModuleEntry(id: string): unknown;
    /** Without a name, the active one. */
    getDataSources(name?: string): DataSource[];
    getDataSourceDefinition(name?: string): {
      namespace: string;
      configuration?: {
        seriesMerge?: { dataSourceNames: string[]; defaultDataSourceName: string };
      };
    };
  };
}

export interface SopClassHandler {
  name: string;
  sopClassUids: string[];
  getDisplaySetsFromSeries(instances: Dataset[]): DisplaySet[];
}
