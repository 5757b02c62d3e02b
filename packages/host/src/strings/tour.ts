export const tour = {
  stops: {
    planes: {
      title: 'Both planes, on one clock',
      text: 'Scroll in either, or press C to play. The keys 1 to 4 change the view.',
    },
    reconstruct: {
      title: 'One button for 3D',
      text: 'Nothing need be drawn first. Banded vessels are doubtful: two views cannot prove depth.',
    },
    panels: {
      title: 'A tab for each job',
      text: 'Bolus arrival and perfusion, measuring, the whole study, and thrombectomy.',
    },
  },
  next: 'Next',
  skip: 'Skip',
  done: 'Done',
};
