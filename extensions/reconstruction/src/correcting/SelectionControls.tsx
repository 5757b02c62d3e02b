import { isVein, stepLengthsMm, type VesselTree } from '@vessel3d/core/vessel';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, Segments, SwitchField, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useEffect, useRef, type ReactElement } from 'react';
import { EXTENTS, readingOf, selectedNodes, type Selection } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { ask, judgeSelection } from './actions';

const text = strings.correcting;

export function SelectionControls({
  tree,
  selection,
}: {
  tree: VesselTree;
  selection: Selection;
}): ReactElement {
  const open = useOpenCase();
  const reading = readingOf(open);
  const dimsRest = useStore(reading, (state) => state.dimsRest);
  const size = useSize();
  const verdicts = useRef<HTMLDivElement>(null);
  useEffect(() => void verdicts.current?.scrollIntoView({ block: 'nearest' }), [selection.node]);
  const stepsMm = stepLengthsMm(tree);
  const lengthMm = selectedNodes(tree, selection).reduce((sum, node) => sum + stepsMm[node], 0);
  const obstacle = selection.extent === 'fed' ? text.needsCourse : null;
  const labels = isVein(tree.nodes[selection.node]) ? text.veinExtents : text.extents;
  return (
    <>
      <Segments
        label={text.extent}
        value={selection.extent}
        choices={EXTENTS.map((value) => ({ value, label: labels[value] }))}
        onChange={(extent) => reading.setState({ selection: { ...selection, extent } })}
      />
      <Note>{text.selectedLength(size(lengthMm))}</Note>
      <SwitchField
        label={text.dimsRest}
        value={dimsRest}
        onChange={(dims) => reading.setState({ dimsRest: dims })}
      />
      <div ref={verdicts} className="v3d-buttons v3d-wraps v3d-verdicts">
        <Action
          obstacle={obstacle}
          title={text.confirmHint}
          onClick={() => judgeSelection(open, 'confirm')}
        >
          {text.confirm}
        </Action>
        <Action
          obstacle={obstacle}
          title={text.ghostHint}
          onClick={() => judgeSelection(open, 'ghost')}
        >
          {text.ghost}
        </Action>
        <Action
          title={text.attachHint}
          onClick={() => ask(open, { kind: 'attach', branch: selection.node })}
        >
          {text.attach}
        </Action>
        <Action title={text.inletHint} onClick={() => judgeSelection(open, 'inlet')}>
          {text.inlet}
        </Action>
      </div>
    </>
  );
}
